package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.OpenSegment;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.workload.Request;
import io.luceneug.codes.estimate.FineEstimator;
import io.luceneug.codes.estimate.Roundings;
import io.luceneug.graph.Hit;
import io.luceneug.graph.NodeScorer;
import io.luceneug.match.Scorers;
import io.luceneug.plan.Batches;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BareWalk} that estimates its nodes from their fine codes, and then rescores the best of
 * its beam. The effort is its beam width.
 */
record CodeWalk(String name, IndexSearcher searcher) implements Method {
  /** More would make up for coarser codes, and each costs the score of a full vector. */
  private static final int RESCORED_PER_HIT = 3;

  @Override
  public int mostEffort() {
    return UnifiedGraph.WIDEST_GRAPH_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, vectorsScored);
    Scorers scorers = segment.graph().scorers();
    long[] beam =
        BareWalk.of(name, searcher).walk(segment, request.relation(), estimator(scorers), effort);

    int count = segment.budget().grant(Math.min(beam.length, RESCORED_PER_HIT * request.k()));
    var nodes = new int[count];
    Arrays.setAll(nodes, place -> Hit.id(beam[place]));
    var scores = new float[count];
    scorers.scoreExactly(nodes, scores, count);
    var hits = new long[count];
    Arrays.setAll(hits, place -> Hit.of(nodes[place], scores[place]));
    Hit.sort(hits, count);
    return segment.rows(hits, request.k());
  }

  /** A segment that has no codes for the target is walked on its full vectors. */
  private static NodeScorer estimator(Scorers scorers) {
    if (scorers.fineCodeBytes() == 0 || scorers.target() == null) {
      return scorers::scoreExactly;
    }
    FineEstimator fine = scorers.fine(new Roundings());
    var buffer = new byte[fine.bufferBytes()];
    var batch = new int[Batches.NODES];
    var estimates = new float[batch.length];
    var scales = new float[batch.length];
    return (nodes, scores, count) -> {
      for (int first = 0; first < count; first += batch.length) {
        int size = Math.min(batch.length, count - first);
        System.arraycopy(nodes, first, batch, 0, size);
        fine.estimate(batch, size, buffer, estimates, scales);
        System.arraycopy(estimates, 0, scores, first, size);
      }
    };
  }
}
