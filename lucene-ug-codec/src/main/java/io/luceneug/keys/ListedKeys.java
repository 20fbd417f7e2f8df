package io.luceneug.keys;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;

/** A few nodes, which are too few for a tree to pay: every cell could hold any key. */
public final class ListedKeys implements KeyIndex {
  private final KeyIndex all;
  private final int[] nodes;

  /** Takes some distinct nodes, whose keys another index has. */
  public ListedKeys(KeyIndex all, int[] nodes) {
    this.all = all;
    this.nodes = nodes;
  }

  @Override
  public int size() {
    return nodes.length;
  }

  @Override
  public int fieldSize() {
    return all.fieldSize();
  }

  @Override
  public int keepHeld(int[] some, int count) {
    IntSet own = new IntOpenHashSet(nodes);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int node = some[i];
      some[kept] = node;
      kept += own.contains(node) ? 1 : 0;
    }
    return kept;
  }

  @Override
  public long key(int node) throws IOException {
    return all.key(node);
  }

  @Override
  public int nodeAt(int position) {
    return nodes[position];
  }

  @Override
  public long corner(int index) {
    return index % 2 == 0 ? KeyBox.ALL.low() : KeyBox.ALL.high();
  }
}
