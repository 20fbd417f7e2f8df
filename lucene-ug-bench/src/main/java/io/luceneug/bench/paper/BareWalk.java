package io.luceneug.bench.paper;

import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.graph.BeamSearch;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.graph.NodeScorer;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 4 on an index of one segment. Unlike a query, it never scans, scores full
 * vectors, and follows all of a node's matching edges. The effort is its beam width.
 *
 * <p>The paper's graph is entered at matches spread over the window. A graph of near edges has no
 * long routes, so it is entered at matches of the clusters nearest to the target.
 *
 * @param edges those to walk instead of the index's own
 * @param heedsBits false to follow edges whatever their bits
 */
record BareWalk(String name, IndexSearcher searcher, @Nullable Graph edges, boolean heedsBits)
    implements Method {
  static final int WIDEST_BEAM = 1024;

  /** More entry points depend less on the edges of any one, and each costs a score. */
  private static final int ENTRIES = 8;

  static BareWalk of(String name, IndexSearcher searcher) {
    return new BareWalk(name, searcher, null, true);
  }

  BareWalk ignoringBits() {
    return new BareWalk(name + ", bits ignored", searcher, edges, false);
  }

  @Override
  public int mostEffort() {
    return WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    OpenSegment segment = OpenSegment.of(searcher, request, vectorsScored);
    return segment.rows(
        walk(segment, request.relation(), segment.graph().scorers().exact(), effort), request.k());
  }

  /** Returns the nodes that are left in the beam, as hits with the scorer's scores, best first. */
  long[] walk(OpenSegment segment, Relation relation, NodeScorer scorer, int beamWidth)
      throws IOException {
    Graph graph = edges == null ? OpenSegment.edges(segment.graph()) : edges;
    int[] entries =
        graph.leastWindow() == 0
            ? segment.matches().sample(ENTRIES)
            : segment.matchesOfNearestClusters(ENTRIES);
    int bit = relation == Relation.WITHIN ? Edge.WITHIN : Edge.CONTAINS;
    var search =
        new BeamSearch(
            graph,
            segment.keys(),
            segment.window(),
            heedsBits ? bit : Edge.BOTH,
            scorer,
            segment.budget());
    return search.run(entries, beamWidth, null);
  }
}
