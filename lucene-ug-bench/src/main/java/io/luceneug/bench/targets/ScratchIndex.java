package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Indexer;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** A copy of one of our cached indexes, to be merged and thrown away. */
record ScratchIndex(Path path) implements Closeable {
  static ScratchIndex copyOf(Lab lab, Corpus corpus, int segments) throws IOException {
    try (Index index = lab.indexes().open(corpus, UnifiedGraphSchema.defaults(), segments);
        Stream<Path> files = Files.list(index.path())) {
      Path copy = Files.createTempDirectory(lab.workFolder(), "scratch");
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
      return new ScratchIndex(copy);
    }
  }

  /** Merges into one segment, and returns the seconds that took, without the commit. */
  double merge(int threads) throws IOException {
    // The merging thread takes a share of the work itself.
    try (ExecutorService others = Executors.newFixedThreadPool(Math.max(1, threads - 1));
        Directory directory = new MMapDirectory(path)) {
      IndexWriterConfig config = Indexer.config(UnifiedGraphSchema.defaults());
      if (threads > 1) {
        config.setMergeScheduler(
            new SerialMergeScheduler() {
              @Override
              public Executor getIntraMergeExecutor(MergePolicy.OneMerge merge) {
                return others;
              }
            });
      }
      try (var writer = new IndexWriter(directory, config)) {
        long start = System.nanoTime();
        writer.forceMerge(1);
        return (System.nanoTime() - start) / 1e9;
      }
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.rm(path);
  }
}
