package io.luceneug.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/** Suggests the nodes that a node may be linked to. An instance belongs to one thread at a time. */
@FunctionalInterface
public interface Neighbors {
  /** Appends distinct nodes, among which are most of about so many that are nearest to a node. */
  void find(int node, int wanted, IntArrayList out) throws IOException;

  /** Returns whether a search that scans one node scans another too, and needs no edge to it. */
  default boolean areTogether(int node, int other) {
    return false;
  }
}
