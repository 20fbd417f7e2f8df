package io.luceneug.bench.method;

import io.luceneug.bench.workload.Request;
import io.luceneug.graph.Budget;
import io.luceneug.hits.Goal;
import io.luceneug.match.Layout;
import io.luceneug.match.SearchableGraph;
import io.luceneug.match.Source;
import io.luceneug.match.Work;
import io.luceneug.nearest.NearestSearch;
import io.luceneug.plan.Effort;
import io.luceneug.plan.Planner;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * A query's search of one segment, with some of the index hidden from the planner. The effort is
 * its beam width.
 */
public record CodeScan(String name, IndexSearcher searcher, Sees sees) implements Method {
  /** What the search may use. */
  public enum Sees {
    /** It scans every match, however many there are. */
    CODES,
    /** It may scan the nearest clusters, and no walk finishes that. */
    CLUSTERS,
    /** Nothing is hidden. */
    EDGES
  }

  @Override
  public int mostEffort() {
    return UnifiedGraph.WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, null);
    Layout whole = segment.layout();
    var seen =
        new Layout(
            whole.keys(),
            whole.slicedCodes(),
            sees == Sees.CODES ? null : whole.clusters(),
            sees == Sees.EDGES ? whole.graph() : null);
    SearchableGraph graph = segment.graph();
    var work = new Work(0);
    var source =
        new Source(segment.candidates(seen), graph.scorers(), graph::ordOf, Budget.UNLIMITED, work);
    var planner = new Planner(Goal.nearest(request.k()), Effort.DEFAULT.withBeamWidth(effort));
    int[] rows = NearestSearch.run(List.of(source), planner).drain().docs();
    if (vectorsScored != null) {
      vectorsScored.accept(work.codes + work.floats);
    }
    return rows;
  }
}
