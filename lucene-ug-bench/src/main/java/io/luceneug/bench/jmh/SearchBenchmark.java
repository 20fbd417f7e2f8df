package io.luceneug.bench.jmh;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Vectors;
import io.luceneug.bench.dataset.Distribution;
import io.luceneug.bench.dataset.SyntheticVectors;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.schema.UnifiedGraphSchema;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Shape;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The search's inner loops, through a query. The index is small enough for the processor's caches,
 * so these show the cost of the code, which memory latency hides on a large one.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class SearchBenchmark {
  private static final int K = 10;
  private static final int QUERIES = 256;

  @Param("20000")
  public int documents;

  @Param("128")
  public int dimension;

  @Param({"WITHIN", "CONTAINS", "OVERLAPS"})
  public Relation relation;

  private Index index;
  private Method method;
  private List<Request> manyMatches;
  private List<Request> fewMatches;
  private int next;

  @Setup
  public void open() throws IOException {
    Vectors vectors = SyntheticVectors.clustered(documents, dimension, 1);
    Corpus corpus =
        Corpus.of(
            "synthetic",
            vectors,
            Distribution.TIES.draw(vectors),
            SyntheticVectors.clustered(QUERIES, dimension, 2),
            VectorSimilarityFunction.EUCLIDEAN);
    Path folder = Path.of(System.getProperty("bench.home", ""), "bench-work", "indexes");
    var indexes = new IndexCache(folder, IndexCache.Rebuild.STALE);
    index = indexes.open(new Recipe(corpus, UnifiedGraphSchema.graphAlone(), Layout.ONE_SEGMENT));
    method = UnifiedGraph.of("UG", index.searcher());
    manyMatches = new Shape(relation, 0.3).draw(corpus, K, QUERIES).requests();
    fewMatches = new Shape(Relation.WITHIN, 0.005).draw(corpus, K, QUERIES).requests();
  }

  @TearDown
  public void close() throws IOException {
    index.close();
  }

  /** Mostly what every query pays: planning, ranking the clusters and collecting. */
  @Benchmark
  public int[] narrowBeam() throws IOException {
    return search(manyMatches, K);
  }

  /** Mostly the scan of the nearest clusters, and the walk from them. */
  @Benchmark
  public int[] wideBeam() throws IOException {
    return search(manyMatches, 100);
  }

  /** Lists and scores about a hundred matches, always of "within". */
  @Benchmark
  public int[] scan() throws IOException {
    return search(fewMatches, Method.NO_EFFORT);
  }

  private int[] search(List<Request> requests, int beam) throws IOException {
    next = (next + 1) % requests.size();
    return method.search(requests.get(next), beam, null);
  }
}
