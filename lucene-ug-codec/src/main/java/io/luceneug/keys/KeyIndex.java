package io.luceneug.keys;

import java.io.IOException;

/** Some nodes' {@link Key}s with their {@link KeyTree}, on the heap or in a file. */
public interface KeyIndex {
  int size();

  /** Returns the number of the nodes that these are some of. */
  default int fieldSize() {
    return size();
  }

  /** Moves those of some matches that are among these to the front, and returns their number. */
  default int keepHeld(int[] nodes, int count) throws IOException {
    return count;
  }

  /** Returns the node's {@link Key}. */
  long key(int node) throws IOException;

  /** Returns the node at a position in the key tree's order. */
  int nodeAt(int position) throws IOException;

  /** Returns the key at a position in the key tree's order. */
  default long keyAt(int position) throws IOException {
    return key(nodeAt(position));
  }

  /**
   * Returns the low corner of cell {@code index / 2} for an even index, and the high for an odd.
   */
  long corner(int index) throws IOException;
}
