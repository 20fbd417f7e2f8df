package io.luceneug.keys;

import java.io.IOException;
import java.util.Arrays;

/**
 * The cells at one depth of a layer's {@link KeyTree}. An edge that names its target's cell usually
 * tells whether a window admits the target, which saves a cache miss on its key.
 */
public final class Cells {
  /** The deepest cells that a byte can name. */
  public static final int MAX_DEPTH = Byte.SIZE;

  /** A bit of a verdict: the window may admit nodes of the cell. */
  public static final byte SOME = 1;

  /** A bit of a verdict: the window may also refuse some, so their keys must be read. */
  public static final byte NOT_ALL = 2;

  private Cells() {}

  /** Returns the greatest depth whose cells a layer of this size can name. */
  public static int maxDepth(int size) {
    return Math.min(MAX_DEPTH, KeyTree.depth(size));
  }

  /** Returns each node's cell, as an unsigned byte. */
  public static byte[] ofNodes(KeyIndex layer, int depth) throws IOException {
    byte[] cells = new byte[layer.size()];
    int position = 0;
    for (int cell = 0; cell < 1 << depth; cell++) {
      for (int end = KeyTree.position(layer.size(), depth, cell + 1); position < end; position++) {
        cells[layer.nodeAt(position)] = (byte) cell;
      }
    }
    return cells;
  }

  /** Returns the window's verdict on each cell. */
  public static byte[] verdicts(KeyIndex layer, int depth, Window window) throws IOException {
    byte[] verdicts = new byte[1 << depth];
    judge(layer, window, 1, verdicts, 0, verdicts.length);
    return verdicts;
  }

  private static void judge(
      KeyIndex layer, Window window, int cell, byte[] verdicts, int from, int count)
      throws IOException {
    long low = layer.corner(2 * cell);
    long high = layer.corner(2 * cell + 1);
    if (!window.admitsAny(low, high)) {
      return;
    }
    if (window.admitsAll(low, high)) {
      Arrays.fill(verdicts, from, from + count, SOME);
    } else if (count == 1) {
      verdicts[from] = SOME | NOT_ALL;
    } else {
      judge(layer, window, 2 * cell, verdicts, from, count / 2);
      judge(layer, window, 2 * cell + 1, verdicts, from + count / 2, count / 2);
    }
  }
}
