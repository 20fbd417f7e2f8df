package io.luceneug.graph.build;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A layer that is being built, or is about to be written. */
public final class OnHeapLayer implements Layer {

  public final long[] keys;
  public final KeyTree tree;
  private final int maxDegree;
  private final @Nullable Layer upper;
  private final EdgeList[] lists;

  public OnHeapLayer(long[] keys, int maxDegree, @Nullable Layer upper) {
    this.keys = keys;
    this.maxDegree = maxDegree;
    this.upper = upper;
    tree = new KeyTree(keys);
    lists = new EdgeList[keys.length];
    Arrays.fill(lists, EdgeList.EMPTY);
  }

  /** Returns a layer that can list a window's matches, but has no graph to walk. */
  public static Layer withoutEdges(long[] keys) {
    return new OnHeapLayer(keys, 0, null);
  }

  /** Returns the budget of edges with each bit. */
  public int maxDegree() {
    return maxDegree;
  }

  /** Returns a node's edges, which may be changed only after {@link #setEdges}. */
  public EdgeList edgeList(int node) {
    return lists[node];
  }

  public void setEdges(int node, EdgeList edges) {
    lists[node] = edges;
  }

  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public long key(int node) {
    return keys[node];
  }

  @Override
  public int nodeAt(int position) {
    return tree.order[position];
  }

  @Override
  public long corner(int index) {
    return tree.corners[index];
  }

  @Override
  public int maxEdges() {
    return 2 * maxDegree;
  }

  @Override
  public int edges(int node, int[] out) {
    return lists[node].copyTo(out);
  }

  @Override
  public int neighbors(int node, Window window, int limit, int[] out) {
    EdgeList edges = lists[node];
    int wanted = window.bits();
    int admitted = 0;
    for (int i = 0; i < edges.size() && admitted < limit; i++) {
      int edge = edges.edge(i);
      out[admitted] = Edge.target(edge);
      int followed = -(edge & wanted) >>> 31;
      admitted +=
          window.unbounded() ? followed : followed & window.admitted(keys[Edge.target(edge)]);
    }
    return admitted;
  }

  @Override
  public void prefetch(int[] nodes, int count) {
    int touched = 0;
    for (int i = 0; i < count; i++) {
      touched += lists[nodes[i]].touch();
    }
    if (touched == Integer.MIN_VALUE) {
      Thread.onSpinWait(); // Any effect will do, to keep the compiler from dropping the reads.
    }
  }

  @Override
  public @Nullable Layer upper() {
    return upper;
  }
}
