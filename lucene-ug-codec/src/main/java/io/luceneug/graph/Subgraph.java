package io.luceneug.graph;

import java.util.List;

/**
 * A run of nodes with clusters of their own, whose edges lead only to each other. A large partition
 * is one, and all other nodes of a field share the last.
 *
 * @param partition its number, or {@link #SHARED}
 * @param leastWindow see {@link Graph#leastWindow}
 * @param lostNodes how many nodes merges have dropped from it since it was last built afresh
 */
public record Subgraph(int partition, int firstNode, int size, int leastWindow, int lostNodes) {
  public static final int SHARED = -1;

  /** Returns the node after the last. */
  public int endNode() {
    return firstNode + size;
  }

  public boolean holds(int node) {
    return node >= firstNode && node < endNode();
  }

  /** Returns the share of a graph's pairs of nodes that lie in one of its {@link Graph#pieces}. */
  public static double joined(List<Subgraph> pieces) {
    double nodes = 0;
    double pairs = 0;
    for (Subgraph piece : pieces) {
      nodes += piece.size;
      pairs += (double) piece.size * piece.size;
    }
    return pieces.isEmpty() ? 1 : pairs / (nodes * nodes);
  }
}
