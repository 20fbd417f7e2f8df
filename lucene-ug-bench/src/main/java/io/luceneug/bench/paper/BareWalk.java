package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.method.OpenSegment;
import io.luceneug.bench.method.UnifiedGraph;
import io.luceneug.bench.workload.Request;
import io.luceneug.graph.BeamSearch;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.graph.NodeScorer;
import io.luceneug.interval.Relation;
import io.luceneug.match.Candidates;
import io.luceneug.nearest.GraphSearch;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The beam search of {@code withGraphSearch}, taken out of the query so that its edges can be
 * changed. It walks every window, also one that the graph was not built for. The effort is its beam
 * width.
 *
 * @param edges those to walk instead of the index's own
 * @param heedsBits false to follow edges whatever their bits
 */
record BareWalk(String name, IndexSearcher searcher, @Nullable Graph edges, boolean heedsBits)
    implements Method {

  /** It starts from so few matches that the edges must do the work. */
  private static final int ENTRIES = 8;

  static BareWalk of(String name, IndexSearcher searcher) {
    return new BareWalk(name, searcher, null, true);
  }

  BareWalk ignoringBits() {
    return new BareWalk(name + ", bits ignored", searcher, edges, false);
  }

  @Override
  public int mostEffort() {
    return UnifiedGraph.WIDEST_GRAPH_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, vectorsScored);
    return segment.rows(
        walk(segment, request.relation(), segment.graph().scorers()::scoreExactly, effort),
        request.k());
  }

  /** Returns the nodes that are left in the beam, as hits with the scorer's scores, best first. */
  long[] walk(OpenSegment segment, Relation relation, NodeScorer scorer, int beamWidth)
      throws IOException {
    Graph graph =
        Objects.requireNonNull(
            edges == null ? segment.layout().graph() : edges, "the segment has no edges");
    Candidates matches = segment.candidates(segment.layout());

    int[] offered = GraphSearch.entries(matches, segment.graph().scorers());
    int[] entries = new int[Math.min(ENTRIES, offered.length)];
    Arrays.setAll(entries, i -> offered[i * offered.length / entries.length]);
    int bit = relation == Relation.WITHIN ? Edge.WITHIN : Edge.CONTAINS;
    var search =
        new BeamSearch(
            graph,
            segment.layout().keys(),
            segment.window(),
            heedsBits ? bit : Edge.BOTH,
            scorer,
            segment.budget());
    return search.run(entries, beamWidth, null);
  }
}
