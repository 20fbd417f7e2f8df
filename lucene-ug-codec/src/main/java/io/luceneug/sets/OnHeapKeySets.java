package io.luceneug.sets;

import io.luceneug.keys.Endpoints;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.NodeIntervals;
import io.luceneug.keys.RankedIntervals;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.io.IOException;

/** The sets of a segment that is being written, or of some revised nodes. Threads may share it. */
public final class OnHeapKeySets implements KeySets {

  private final int[] nodes;
  private final RankedIntervals ranked;
  private final KeyTree tree;

  /** By node: {@link #from} in the high half, and {@link #to} in the low. */
  private final Int2LongOpenHashMap ranges = new Int2LongOpenHashMap();

  /** Takes intervals in which those of a node follow each other. */
  public OnHeapKeySets(NodeIntervals intervals) throws IOException {
    nodes = intervals.nodes();
    ranked = intervals.ranked();
    tree = new KeyTree(ranked.keys());
    for (int from = 0, to = 1; to <= nodes.length; to++) {
      if (to == nodes.length || nodes[to] != nodes[from]) {
        ranges.put(nodes[from], (long) from << Integer.SIZE | to);
        from = to;
      }
    }
  }

  @Override
  public Endpoints starts() {
    return ranked.starts();
  }

  @Override
  public Endpoints ends() {
    return ranked.ends();
  }

  @Override
  public KeyIndex entries() {
    return new KeyIndex() {
      @Override
      public int size() {
        return nodes.length;
      }

      @Override
      public long key(int entry) {
        return tree.key(tree.nodeAt(entry));
      }

      @Override
      public int nodeAt(int position) {
        return position;
      }

      @Override
      public long corner(int index) {
        return tree.corner(index);
      }
    };
  }

  @Override
  public int nodeOf(int entry) {
    return nodes[tree.nodeAt(entry)];
  }

  @Override
  public int from(int node) {
    return (int) (ranges.get(node) >>> Integer.SIZE);
  }

  @Override
  public int to(int node) {
    return (int) ranges.get(node);
  }

  @Override
  public long key(int index) {
    return tree.key(index);
  }
}
