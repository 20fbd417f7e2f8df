package io.luceneug.nearest;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Region;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Source;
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
  private final Source source;
  private final SecondLook look;
  private final Marks marks;
  private final int beamWidth;
  private final Graph graph;
  private final KeyIndex keys;
  private final int bit;
  private final IntArrayList nodes = new IntArrayList();
  private final int[] edges;
  private int[] found = IntArrays.EMPTY_ARRAY;

  /** Returns whether there is a graph whose edges were built for so few candidates. */
  static boolean serves(Candidates candidates) {
    Graph graph = candidates.layout().graph();
    return graph != null && candidates.count() >= graph.leastWindow();
  }

  Walk(Source source, SecondLook look, Marks marks, int beamWidth) throws IOException {
    this.source = source;
    this.look = look;
    this.marks = marks;
    this.beamWidth = beamWidth;
    graph = Objects.requireNonNull(source.candidates().layout().graph());
    keys = source.candidates().layout().keys();
    bit = Edge.bitFor(source.candidates().region(), keys);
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
        size += gate & marks.unmarked(target);
        followed += gate;
      }
      for (int e = first; e < size; e++) {
        marks.mark(targets[e]);
      }
    }
    nodes.clear();
    source.work().edges += followed;
    source.work().beamWidth = beamWidth;
    Region region = source.candidates().region();
    int matches = 0;
    for (int i = 0; i < size; i++) {
      int target = found[i];
      found[matches] = target;
      matches += region.unbounded() ? 1 : region.admitted(keys.key(target));
    }
    return look.addMatches(found, matches);
  }
}
