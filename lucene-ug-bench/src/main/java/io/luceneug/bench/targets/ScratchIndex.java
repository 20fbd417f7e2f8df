package io.luceneug.bench.targets;

import io.luceneug.bench.comparison.Lab;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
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

/** An index that is written to, and then thrown away. */
record ScratchIndex(Path path) implements Closeable {
  static ScratchIndex empty(Lab lab) throws IOException {
    return new ScratchIndex(Files.createTempDirectory(lab.workFolder(), "scratch"));
  }

  /** A copy of our cached index. */
  static ScratchIndex tenSegments(Lab lab, Corpus corpus) throws IOException {
    try (Index index = lab.indexes().open(Recipe.ours(corpus, Layout.TEN_SEGMENTS));
        Stream<Path> files = Files.list(index.path())) {
      ScratchIndex copy = empty(lab);
      for (Path file : files.toList()) {
        Files.copy(file, copy.path.resolve(file.getFileName()));
      }
      return copy;
    }
  }

  /** Merges into one segment, and returns the seconds that took, without the commit. */
  double merge(int threads) throws IOException {
    // The merging thread takes a share of the work itself.
    try (ExecutorService others = Executors.newFixedThreadPool(Math.max(1, threads - 1));
        Directory directory = new MMapDirectory(path)) {
      IndexWriterConfig config = Layout.ONE_SEGMENT.config(UnifiedGraphSchema.defaults());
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
