package io.luceneug.revision;

import io.luceneug.keys.Key;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** A key tree over some of a graph's nodes, which keep their numbers. */
final class OverlayKeys implements KeyIndex {
  private final int[] nodes;
  private final KeyTree tree;
  private final Int2LongOpenHashMap keys;

  /** Takes each node's key at the same index. */
  OverlayKeys(int[] nodes, long[] keys) {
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
}
