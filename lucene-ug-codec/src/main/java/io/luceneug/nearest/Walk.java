package io.luceneug.nearest;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.match.Candidates;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.util.ArrayUtil;

/**
 * Follows the edges of the beam's nodes to the matches that lie outside the scanned clusters. Only
 * the edges with the window's bit count. All nodes of a step are expanded together, so that their
 * cache misses overlap.
 */
final class Walk {
  private final FineCodeStage next;
  private final VisitedSet visited;
  private final Graph graph;
  private final int bit;
  private final IntArrayList nodes = new IntArrayList();
  private final int[] edges;
  private int[] found = IntArrays.EMPTY_ARRAY;

  Walk(FineCodeStage next, VisitedSet visited) throws IOException {
    this.next = next;
    this.visited = visited;
    Candidates candidates = next.source.candidates();
    graph = Objects.requireNonNull(candidates.layout().graph());
    bit = Edge.bitFor(candidates.region(), candidates.layout().keys());
    edges = new int[graph.maxEdges()];
  }

  /** Adds a node to the next step. */
  void add(int node) {
    nodes.add(node);
  }

  boolean hasNodes() {
    return !nodes.isEmpty();
  }

  /** Expands the nodes, and returns false if the budget has ended the search. */
  boolean step() throws IOException {
    graph.touch(nodes.elements(), nodes.size());
    int size = 0;
    int followed = 0;
    for (int i = 0; i < nodes.size(); i++) {
      int count = graph.edges(nodes.getInt(i), edges);
      int[] targets = ArrayUtil.grow(found, size + count);
      found = targets;
      int first = size;
      for (int e = 0; e < count; e++) {
        int target = Edge.target(edges[e]);
        int gate = -(edges[e] & bit) >>> 31;
        targets[size] = target;
        size += gate & visited.unvisited(target);
        followed += gate;
      }
      for (int e = first; e < size; e++) {
        visited.add(targets[e]);
      }
    }
    nodes.clear();
    next.source.work().edges += followed;
    next.source.work().beamWidth = next.planner.parameters().beamWidth();
    return next.addMatches(found, next.source.candidates().keepMatches(found, size));
  }
}
