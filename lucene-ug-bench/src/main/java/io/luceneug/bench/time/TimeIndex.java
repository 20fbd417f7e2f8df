package io.luceneug.bench.time;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.schema.Schema;
import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * An index of one segment, in which a document has its row's number. Beside its vector, each has an
 * id, its endpoints as plain fields, and a second interval both as ours and as a {@link LongRange}.
 */
public final class TimeIndex implements Closeable {
  static final String START = "start";
  static final String END = "end";
  static final String SECOND = "second";
  static final String SECOND_RANGE = "secondRange";

  private static final String ID = "id";

  private final Corpus corpus;
  private final MMapDirectory directory;
  private final List<DirectoryReader> readers = new ArrayList<>();

  /** Builds the index in an empty folder. */
  public TimeIndex(Corpus corpus, Path folder) throws IOException {
    this.corpus = corpus;
    directory = new MMapDirectory(folder);
    directory.setPreload(MMapDirectory.ALL_FILES);
    try (var writer =
            new IndexWriter(
                directory,
                config().setRAMBufferSizeMB(1024).setMergePolicy(new LogDocMergePolicy()));
        ProgressBar bar = Progress.start("Indexing with two intervals", corpus.size())) {
      for (int row = 0; row < corpus.size(); row++) {
        writer.addDocument(document(row, corpus.intervals().get(row)));
        bar.step();
      }
      writer.forceMerge(1);
    }
  }

  Corpus corpus() {
    return corpus;
  }

  /**
   * Returns the row whose interval is a row's second. Intervals were drawn apart from each other.
   */
  int secondOf(int row) {
    return corpus.size() - 1 - row;
  }

  /** Returns a writer with Lucene's default merges, which commits nothing. */
  IndexWriter writer() throws IOException {
    return new IndexWriter(directory, config().setCommitOnClose(false));
  }

  /** Returns a searcher of the index as it was built. */
  IndexSearcher searcher() throws IOException {
    readers.add(DirectoryReader.open(directory));
    return uncached(readers.getLast());
  }

  static IndexSearcher uncached(DirectoryReader reader) {
    var searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  static Term id(int row) {
    return new Term(ID, Integer.toString(row));
  }

  List<Field> document(int row, Interval interval) {
    Interval second = corpus.intervals().get(secondOf(row));
    List<Field> fields =
        new ArrayList<>(
            IntervalVectorFields.of(
                Schema.VECTOR, corpus.vectors().get(row), corpus.similarity(), interval));
    fields.add(new StringField(ID, id(row).bytes(), Field.Store.NO));
    fields.add(new LongField(START, interval.start(), Field.Store.NO));
    fields.add(new LongField(END, interval.end(), Field.Store.NO));
    fields.addAll(IntervalFields.of(SECOND, second));
    fields.add(new LongRange(SECOND_RANGE, new long[] {second.start()}, new long[] {second.end()}));
    return fields;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(readers);
    directory.close();
  }

  static IndexWriterConfig config() {
    return new IndexWriterConfig()
        .setCodec(new UnifiedGraphCodec())
        .setMergeScheduler(new SerialMergeScheduler());
  }
}
