package io.luceneug.bench.paper;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.match.SearchableGraph;
import java.io.IOException;
import java.util.Objects;

/**
 * The edges of a graph that was built without intervals, among the nodes of another index.
 *
 * @param lists each node's edges, which have both bits
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PlainEdges(int[][] lists, int maxEdges) implements Graph {
  /** Numbers the edges of a plain index as the nodes of another with the same rows. */
  static PlainEdges between(SearchableGraph plain, SearchableGraph unified) throws IOException {
    Graph graph = Objects.requireNonNull(plain.openLayout().graph(), "the segment has no edges");
    var lists = new int[plain.entry().size()][];
    var edges = new int[graph.maxEdges()];
    for (int node = 0; node < lists.length; node++) {
      var list = new int[graph.edges(node, edges)];
      for (int i = 0; i < list.length; i++) {
        list[i] = Edge.of(unified.nodeOf(plain.ordOf(Edge.target(edges[i]))), Edge.BOTH);
      }
      lists[unified.nodeOf(plain.ordOf(node))] = list;
    }
    return new PlainEdges(lists, edges.length);
  }

  @Override
  public int edges(int node, int[] out) {
    System.arraycopy(lists[node], 0, out, 0, lists[node].length);
    return lists[node].length;
  }

  @Override
  public int leastWindow() {
    return lists.length;
  }
}
