package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.graph.Hit;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.nearest.Scorers;
import io.luceneug.graph.search.Beam;
import io.luceneug.graph.search.Scan;
import io.luceneug.graph.search.Walk;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A query's walk on the codes, taken however few the matches. The best of its beam, the effort, are
 * rescored.
 */
record CodeWalk(String name, IndexSearcher searcher) implements Method {
  private static final int RESCORED_PER_HIT = 3;

  @Override
  public int mostEffort() {
    return BareWalk.WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, vectorsScored);

    Scorers scorers = segment.graph().scorers();
    NodeScorer scorer = scorers.estimates() ? scorers.rows() : scorers.exact();
    Walk walk = segment.enter(segment.graph().layer(), segment.window(), scorer);
    var estimated = new Beam(effort, null);
    walk.run(estimated, effort);

    var best = new Beam(request.k(), null);
    var rescoring = new Scan(scorers.exact(), segment.budget(), best);
    for (int place = 0;
        place < Math.min(estimated.size(), RESCORED_PER_HIT * request.k());
        place++) {
      rescoring.add(Hit.id(estimated.hit(place)));
    }
    rescoring.flush();
    return segment.rows(best, request.k());
  }
}
