package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.graph.Budget;
import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyIndex;
import io.luceneug.nearest.NearestSearch;
import io.luceneug.nearest.StopRule;
import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.source.Accepted;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Layout;
import io.luceneug.nearest.source.Source;
import io.luceneug.nearest.source.Work;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A query's search of a segment whose edges are hidden from it. The effort sets its care, as a beam
 * width does.
 *
 * @param seesClusters false to hide the clusters too, so that it scans every match, however many
 */
record CodeScan(String name, IndexSearcher searcher, boolean seesClusters) implements Method {
  private record Narrowed(Layout whole, @Nullable OpenClusters clusters) implements Layout {
    @Override
    public KeyIndex keys() {
      return whole.keys();
    }

    @Override
    public SlicedCodes.Blocks slicedCodes() throws IOException {
      return whole.slicedCodes();
    }

    @Override
    public @Nullable Graph graph() {
      return null;
    }
  }

  @Override
  public int mostEffort() {
    return BareWalk.WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, null);
    SearchableGraph graph = segment.graph();
    var layout = new Narrowed(graph.layout(), seesClusters ? graph.layout().clusters() : null);
    var candidates =
        new Candidates(layout, segment.matches(), new Accepted(null, segment.keys().size(), null));
    var work = new Work();
    var source = new Source(candidates, graph.scorers(), graph::ordOf, Budget.UNLIMITED, work);
    Goal goal = Goal.nearest(request.k());
    int[] rows =
        NearestSearch.run(List.of(source), goal, StopRule.of(goal, effort, 0)).drain().docs();
    if (vectorsScored != null) {
      vectorsScored.accept(work.codes + work.floats);
    }
    return rows;
  }
}
