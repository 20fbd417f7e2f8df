package io.luceneug.revision;

import io.luceneug.graph.Layer;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.Window;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/** A key tree over some of a graph's nodes, which keep their numbers. It has no edges. */
final class OverlayLayer implements Layer {
  private final int[] nodes;
  private final KeyTree tree;
  private final Int2LongOpenHashMap keys;

  /** Takes each node's key at the same index. */
  OverlayLayer(int[] nodes, long[] keys) {
    this.nodes = nodes;
    this.keys = new Int2LongOpenHashMap(nodes, keys);
    tree = new KeyTree(keys);
  }

  @Override
  public int size() {
    return nodes.length;
  }

  @Override
  public long key(int node) {
    return keys.getOrDefault(node, Key.NONE);
  }

  @Override
  public int nodeAt(int position) {
    return nodes[tree.nodeAt(position)];
  }

  @Override
  public long corner(int index) {
    return tree.corner(index);
  }

  @Override
  public int maxEdges() {
    return 0;
  }

  @Override
  public int leastWindow() {
    return 0;
  }

  @Override
  public int edges(int node, int[] out) {
    return 0;
  }

  @Override
  public void prefetch(int[] nodes, int count) {}

  @Override
  public @Nullable Layer upper() {
    return null;
  }

  @Override
  public int neighbors(int node, Window window, int limit, int[] out) {
    return 0;
  }
}
