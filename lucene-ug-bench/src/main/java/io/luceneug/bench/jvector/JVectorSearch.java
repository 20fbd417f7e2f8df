package io.luceneug.bench.jvector;

import io.github.jbellis.jvector.graph.GraphSearcher;
import io.github.jbellis.jvector.graph.SearchResult;
import io.github.jbellis.jvector.graph.similarity.DefaultSearchScoreProvider;
import io.github.jbellis.jvector.util.Bits;
import io.github.jbellis.jvector.util.ExplicitThreadLocal;
import io.github.jbellis.jvector.vector.types.VectorFloat;
import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * JVector's filtered search, with a reused searcher and a filter that reads two arrays. The effort
 * is the number of matches that it keeps. JVector leaves narrow filters to its caller, so those are
 * scanned as in Lucene.
 */
final class JVectorSearch implements Method {
  private static final int SAMPLE = 1024;

  private final JVectorIndex index;
  private final Intervals intervals;
  private final ExactScan scan;
  private final boolean onCodes;
  private final int slotCost;
  private final int[] sampledRows;
  private final Intervals sample;
  private final ExplicitThreadLocal<GraphSearcher> searchers;

  /**
   * @param onCodes whether to walk on the codes, and rescore with the floats
   * @param slotCost what a place in an unfiltered beam costs, in matches scanned
   */
  JVectorSearch(
      JVectorIndex index, Intervals intervals, ExactScan scan, boolean onCodes, int slotCost) {
    this.index = index;
    this.intervals = intervals;
    this.scan = scan;
    this.onCodes = onCodes;
    this.slotCost = slotCost;
    sampledRows = new Random(SAMPLE).ints(SAMPLE, 0, intervals.size()).toArray();
    sample = intervals.select(sampledRows);
    searchers = ExplicitThreadLocal.withInitial(() -> new GraphSearcher(index.graph()));
  }

  @Override
  public String name() {
    return JVectorIndex.NAME + (onCodes ? ", on codes" : "");
  }

  @Override
  public int mostEffort() {
    return intervals.size();
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    // A walk meets as many more nodes as it must to find enough that match.
    double share = sampledShare(request);
    if (share * share * intervals.size() < (double) slotCost * effort) {
      return scan.rows(scan.search(request, NO_EFFORT, vectorsScored));
    }
    VectorFloat<?> target = JVectorIndex.TYPES.createFloatVector(request.target());
    var scores =
        onCodes
            ? new DefaultSearchScoreProvider(
                index.codes().precomputedScoreFunctionFor(target, index.similarity()),
                index.vectors().rerankerFor(target, index.similarity()))
            : DefaultSearchScoreProvider.exact(target, index.similarity(), index.vectors());
    Bits matches = row -> request.matches(row, intervals.start(row), intervals.end(row));
    SearchResult result =
        searchers
            .get()
            .search(
                scores,
                request.k(),
                effort,
                Float.NEGATIVE_INFINITY,
                Float.NEGATIVE_INFINITY,
                matches);
    if (vectorsScored != null) {
      vectorsScored.accept(result.getVisitedCount());
    }
    var rows = new int[result.getNodes().length];
    Arrays.setAll(rows, place -> result.getNodes()[place].node);
    return rows;
  }

  private double sampledShare(Request request) {
    int matches = 0;
    for (int i = 0; i < SAMPLE; i++) {
      matches += request.matches(sampledRows[i], sample.start(i), sample.end(i)) ? 1 : 0;
    }
    return (double) matches / SAMPLE;
  }
}
