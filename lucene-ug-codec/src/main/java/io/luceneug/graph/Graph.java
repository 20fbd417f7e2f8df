package io.luceneug.graph;

import java.io.IOException;
import java.util.List;

/** The edges of a unified graph, which has a node for each of a field's vectors. */
public interface Graph {
  /** Returns an upper bound on the number of a node's edges. */
  int maxEdges();

  /** Returns the fewest matches that a window must have for its edges to have been built. */
  int leastWindow();

  /** Returns the parts that no edge joins, or none if the graph is in one piece. */
  default List<Subgraph> pieces() {
    return List.of();
  }

  /** Copies all of a node's {@link Edge}s, and returns their number. */
  int edges(int node, int[] out) throws IOException;

  /** Pulls the edges of several nodes into the processor's cache, so that the misses overlap. */
  default void touch(int[] nodes, int count) throws IOException {}
}
