package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.graph.Layer;
import io.luceneug.graph.nearest.Accepted;
import io.luceneug.graph.nearest.Candidates;
import io.luceneug.graph.nearest.NearestSearch;
import io.luceneug.graph.nearest.Pass;
import io.luceneug.graph.nearest.Route;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.graph.search.Beam;
import io.luceneug.keys.Matches;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A query's scan of the sketches, taken however many the matches. The effort sets its care, as a
 * beam width does.
 */
record CodeScan(IndexSearcher searcher) implements Method {
  @Override
  public String name() {
    return "scan of codes";
  }

  @Override
  public int mostEffort() {
    return BareWalk.WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, vectorsScored);
    Layer layer = segment.graph().layer();
    var candidates =
        new Candidates(
            layer, new Matches(layer, segment.window()), new Accepted(null, layer.size(), null));
    var best = new Beam(request.k(), null);
    try (Workspace workspace = Workspace.borrow()) {
      var pass =
          new Pass(
              request.k(), Pass.confidence(effort, request.k(), candidates.count()), workspace);
      new NearestSearch(candidates, segment.graph().scorers(), segment.budget(), best)
          .scan(Route.SKETCH_SCAN, pass);
    }
    return segment.rows(best, request.k());
  }
}
