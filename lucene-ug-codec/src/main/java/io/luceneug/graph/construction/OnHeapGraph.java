package io.luceneug.graph.construction;

import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyTree;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * A graph that is being built, or is about to be written. Edges are most of a build's heap, so each
 * is one int, and keeps no score.
 */
public final class OnHeapGraph implements Graph {
  private final KeyTree tree;
  private final int maxDegree;
  private final int leastWindow;
  private final int[][] lists;

  /** Creates a graph with no edges yet. */
  public OnHeapGraph(KeyTree tree, int maxDegree, int leastWindow) {
    this.tree = tree;
    this.maxDegree = maxDegree;
    this.leastWindow = leastWindow;
    lists = new int[tree.size()][];
    Arrays.fill(lists, IntArrays.EMPTY_ARRAY);
  }

  public KeyTree tree() {
    return tree;
  }

  public int size() {
    return tree.size();
  }

  public long key(int node) {
    return tree.key(node);
  }

  /** Returns the budget of edges with each bit. */
  public int maxDegree() {
    return maxDegree;
  }

  /** Returns a node's edges, which must not be changed. */
  public int[] edges(int node) {
    return lists[node];
  }

  @Override
  public int edges(int node, int[] out) {
    System.arraycopy(lists[node], 0, out, 0, lists[node].length);
    return lists[node].length;
  }

  /** Takes over the array. */
  public void setEdges(int node, int[] edges) {
    lists[node] = edges;
  }

  @Override
  public int maxEdges() {
    return 2 * maxDegree;
  }

  @Override
  public int leastWindow() {
    return leastWindow;
  }
}
