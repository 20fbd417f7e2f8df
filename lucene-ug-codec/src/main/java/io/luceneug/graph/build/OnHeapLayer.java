package io.luceneug.graph.build;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.Window;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A layer that is being built, or is about to be written. Edges are most of a build's heap, so each
 * is one int, and keeps no score.
 */
public final class OnHeapLayer implements Layer {
  private static final int GROWTH = 4;

  private final KeyTree tree;
  private final int maxDegree;
  private final int leastWindow;
  private final @Nullable Layer upper;

  /** Each node's edges, and then zeros, which have no bit and so lead nowhere. */
  private final int[][] lists;

  /** Creates a layer with no edges yet. One with a {@code maxDegree} of 0 is only ever scanned. */
  public OnHeapLayer(KeyTree tree, int maxDegree, int leastWindow, @Nullable Layer upper) {
    this.tree = tree;
    this.maxDegree = maxDegree;
    this.leastWindow = leastWindow;
    this.upper = upper;
    lists = new int[tree.size()][];
    Arrays.fill(lists, IntArrays.EMPTY_ARRAY);
  }

  public KeyTree tree() {
    return tree;
  }

  /** Returns the budget of edges with each bit. */
  public int maxDegree() {
    return maxDegree;
  }

  /** Returns a copy of a node's edges. */
  public int[] edges(int node) {
    return Arrays.copyOf(lists[node], degree(node));
  }

  /** Takes over the array, which may end in zeros. */
  public void setEdges(int node, int[] edges) {
    lists[node] = edges;
  }

  /**
   * Appends an edge, unless the node has no room left and already so many. Returns whether it did.
   */
  public boolean append(int node, int edge, int crowded) {
    int degree = degree(node);
    if (degree == lists[node].length) {
      if (degree >= Math.min(crowded, maxEdges())) {
        return false;
      }
      lists[node] = Arrays.copyOf(lists[node], Math.min(maxEdges(), degree + GROWTH));
    }
    lists[node][degree] = edge;
    return true;
  }

  /** Adds the edges of another graph over the same nodes, each in turn with one of this graph's. */
  public void interleave(OnHeapLayer other) {
    Int2IntLinkedOpenHashMap bitsOf = new Int2IntLinkedOpenHashMap();
    for (int node = 0; node < lists.length; node++) {
      int[][] both = {edges(node), other.edges(node)};
      int within = 0;
      int contains = 0;
      bitsOf.clear();
      for (int i = 0; i < 2 * Math.max(both[0].length, both[1].length); i++) {
        int edge = i / 2 < both[i % 2].length ? both[i % 2][i / 2] : 0;
        int known = bitsOf.get(Edge.target(edge));
        int bits =
            edge
                & ~known
                & ((within < maxDegree ? Edge.WITHIN : 0)
                    | (contains < maxDegree ? Edge.CONTAINS : 0));
        if (bits != 0) {
          bitsOf.put(Edge.target(edge), known | bits);
          within += bits & Edge.WITHIN;
          contains += bits / Edge.CONTAINS;
        }
      }
      lists[node] =
          bitsOf.keySet().intStream().map(target -> Edge.of(target, bitsOf.get(target))).toArray();
    }
  }

  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public long key(int node) {
    return tree.key(node);
  }

  @Override
  public int nodeAt(int position) {
    return tree.nodeAt(position);
  }

  @Override
  public long corner(int index) {
    return tree.corner(index);
  }

  @Override
  public int maxEdges() {
    return 2 * maxDegree;
  }

  @Override
  public int leastWindow() {
    return leastWindow;
  }

  @Override
  public int edges(int node, int[] out) {
    int degree = degree(node);
    System.arraycopy(lists[node], 0, out, 0, degree);
    return degree;
  }

  @Override
  public int neighbors(int node, Window window, int limit, int[] out) {
    int[] edges = lists[node];
    int wanted = window.bits();
    int admitted = 0;
    for (int i = 0; i < edges.length && admitted < limit; i++) {
      int edge = edges[i];
      out[admitted] = Edge.target(edge);
      int followed = -(edge & wanted) >>> 31;
      admitted +=
          window.unbounded() ? followed : followed & window.admitted(key(Edge.target(edge)));
    }
    return admitted;
  }

  @Override
  public void prefetch(int[] nodes, int count) {
    int touched = 0;
    for (int i = 0; i < count; i++) {
      int[] edges = lists[nodes[i]];
      touched += edges.length == 0 ? 0 : edges[edges.length / 2] + edges[edges.length - 1];
    }
    if (touched == Integer.MIN_VALUE) {
      Thread.onSpinWait(); // Any effect will do, to keep the compiler from dropping the reads.
    }
  }

  @Override
  public @Nullable Layer upper() {
    return upper;
  }

  private int degree(int node) {
    int[] edges = lists[node];
    int degree = edges.length;
    while (degree > 0 && edges[degree - 1] == 0) {
      degree--;
    }
    return degree;
  }
}
