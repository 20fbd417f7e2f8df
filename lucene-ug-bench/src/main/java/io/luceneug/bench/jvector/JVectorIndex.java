package io.luceneug.bench.paper;

import io.github.jbellis.jvector.graph.GraphIndexBuilder;
import io.github.jbellis.jvector.graph.GraphSearcher;
import io.github.jbellis.jvector.graph.ImmutableGraphIndex;
import io.github.jbellis.jvector.graph.ListRandomAccessVectorValues;
import io.github.jbellis.jvector.graph.RandomAccessVectorValues;
import io.github.jbellis.jvector.graph.SearchResult;
import io.github.jbellis.jvector.graph.disk.OnDiskGraphIndex;
import io.github.jbellis.jvector.graph.similarity.BuildScoreProvider;
import io.github.jbellis.jvector.graph.similarity.DefaultSearchScoreProvider;
import io.github.jbellis.jvector.util.Bits;
import io.github.jbellis.jvector.util.ExplicitThreadLocal;
import io.github.jbellis.jvector.vector.VectorSimilarityFunction;
import io.github.jbellis.jvector.vector.VectorizationProvider;
import io.github.jbellis.jvector.vector.types.VectorFloat;
import io.github.jbellis.jvector.vector.types.VectorTypeSupport;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.index.Build;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.progress.CpuClock;
import io.luceneug.bench.progress.Progress;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;

/**
 * JVector's graph and its filtered search, at their fastest: everything on heap, exact SIMD scores,
 * a reused searcher, and a filter that reads two arrays. The effort is the number of matches that
 * the search keeps.
 */
final class JVectorIndex implements Method {
  private static final VectorTypeSupport TYPES =
      VectorizationProvider.getInstance().getVectorTypeSupport();

  /** The degree and beam of stock HNSW's base layer, with JVector's usual overflow and alpha. */
  private static final int DEGREE = 32;

  private static final int BUILD_BEAM = 100;
  private static final float OVERFLOW = 1.2f;
  private static final float ALPHA = 1.2f;

  private record Built(ImmutableGraphIndex graph, double wallSeconds, double cpuSeconds) {}

  private final Intervals intervals;
  private final VectorSimilarityFunction similarity;
  private final RandomAccessVectorValues vectors;
  private final Built built;
  private final ExplicitThreadLocal<GraphSearcher> searchers;

  JVectorIndex(Corpus corpus) {
    intervals = corpus.intervals();
    similarity = VectorSimilarityFunction.valueOf(corpus.similarity().name());
    vectors =
        new ListRandomAccessVectorValues(
            IntStream.range(0, corpus.size())
                .<VectorFloat<?>>mapToObj(row -> TYPES.createFloatVector(corpus.vectors().get(row)))
                .toList(),
            corpus.vectors().dimension());
    try (var oneThread = new ForkJoinPool(1);
        ProgressBar bar =
            Progress.start("Indexing " + corpus.name() + ": JVector", corpus.size())) {
      built = CompletableFuture.supplyAsync(() -> buildOn(oneThread, bar), oneThread).join();
    }
    ImmutableGraphIndex graph = built.graph;
    searchers = ExplicitThreadLocal.withInitial(() -> new GraphSearcher(graph));
  }

  /** Runs on the pool's only thread, so that its CPU time is that of the whole build. */
  private Built buildOn(ForkJoinPool pool, ProgressBar bar) {
    long wallStart = System.nanoTime();
    double cpuStart = CpuClock.seconds();
    var scores = BuildScoreProvider.randomAccessScoreProvider(vectors, similarity);
    var builder =
        GraphIndexBuilder.builder(scores, vectors.dimension(), DEGREE)
            .withBeamWidth(BUILD_BEAM)
            .withNeighborOverflow(OVERFLOW)
            .withAlpha(ALPHA)
            .withSimdExecutor(pool)
            .withParallelExecutor(pool)
            .build();
    for (int row = 0; row < vectors.size(); row++) {
      builder.addGraphNode(row, vectors.getVector(row));
      bar.step();
    }
    builder.cleanup();
    return new Built(
        builder.getGraph(), (System.nanoTime() - wallStart) / 1e9, CpuClock.seconds() - cpuStart);
  }

  /** Returns what the build took. Its size is that of JVector's file, which has no intervals. */
  Build build(Path scratchFolder) throws IOException {
    Path file = Files.createTempFile(scratchFolder, "jvector", ".tmp");
    try {
      OnDiskGraphIndex.write(built.graph, vectors, file);
      long raw = (long) vectors.size() * vectors.dimension() * Float.BYTES;
      return new Build(
          name(),
          "",
          Build.Turn.ALONE,
          vectors.size(),
          1,
          built.wallSeconds,
          built.cpuSeconds,
          Files.size(file),
          raw,
          Build.Log.SILENT);
    } finally {
      Files.delete(file);
    }
  }

  @Override
  public String name() {
    return "JVector";
  }

  @Override
  public int mostEffort() {
    return vectors.size();
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored) {
    var scores =
        DefaultSearchScoreProvider.exact(
            TYPES.createFloatVector(request.target()), similarity, vectors);
    Bits matches = row -> request.matches(row, intervals.start(row), intervals.end(row));
    SearchResult result = searchers.get().search(scores, request.k(), effort, 0, 0, matches);
    if (vectorsScored != null) {
      vectorsScored.accept(result.getVisitedCount());
    }
    var rows = new int[result.getNodes().length];
    Arrays.setAll(rows, place -> result.getNodes()[place].node);
    return rows;
  }
}
