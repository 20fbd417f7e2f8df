package io.luceneug.bench.index;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Tag;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.schema.Schema;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/** Indexes a corpus on the calling thread, in row order, so that a document's id is its row. */
public final class Indexer {
  private Indexer() {}

  /** Merges only when forced to, and then only neighbours, which keeps the order of the rows. */
  public static IndexWriterConfig config(Schema schema) {
    var mergePolicy = new LogDocMergePolicy();
    mergePolicy.setMergeFactor(10_000);
    mergePolicy.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(schema.codec())
        .setUseCompoundFile(false)
        .setMergePolicy(mergePolicy)
        .setMergeScheduler(new SerialMergeScheduler())
        .setRAMBufferSizeMB(Runtime.getRuntime().maxMemory() / 3.0 / (1 << 20));
  }

  public static List<Field> document(Corpus corpus, Schema schema, int row) {
    List<Field> fields = new ArrayList<>(schema.fields(corpus, row));
    for (Tag tag : Tag.values()) {
      if (tag.isOn(row)) {
        fields.add(new StringField(Tag.FIELD, tag.name(), Field.Store.NO));
      }
    }
    return fields;
  }

  static Build build(Corpus corpus, Schema schema, int segments, Path path) throws IOException {
    var log = new GraphLog();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    try (Directory directory = new MMapDirectory(path);
        ProgressBar bar =
            Progress.start("Indexing " + corpus.name() + ": " + schema.name(), corpus.size())) {
      long wallStart = System.nanoTime();
      long cpuStart = threads.getCurrentThreadCpuTime();
      try (var writer = new IndexWriter(directory, config(schema).setInfoStream(log))) {
        int row = 0;
        for (long segment = 1; segment <= segments; segment++) {
          for (; row < corpus.size() * segment / segments; row++) {
            writer.addDocument(document(corpus, schema, row));
            bar.step();
          }
          bar.setExtraMessage("flushing");
          writer.flush();
          bar.setExtraMessage("");
        }
        // Does nothing unless a segment outgrew the writer's buffer.
        writer.forceMerge(segments);
      }
      double cpuSeconds = (threads.getCurrentThreadCpuTime() - cpuStart) / 1e9;
      double wallSeconds = (System.nanoTime() - wallStart) / 1e9;
      long bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      return new Build(
          schema.name(),
          schema.codeVersion(),
          corpus.size(),
          SegmentInfos.readLatestCommit(directory).size(),
          wallSeconds,
          cpuSeconds,
          bytes,
          (long) corpus.size() * corpus.vectors().dimension() * Float.BYTES,
          log.distances(),
          log.meanDegree());
    }
  }
}
