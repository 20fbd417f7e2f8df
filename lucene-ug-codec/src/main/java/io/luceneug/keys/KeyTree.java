package io.luceneug.keys;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.lucene.util.IntroSelector;

/**
 * A balanced k-d tree over the {@link Key}s of some nodes, with no pointers. Cell 1 is the root,
 * and cell {@code c} has the children {@code 2c} and {@code 2c + 1}. The cells of one depth divide
 * the tree's order of nodes evenly, and each records the corners of the box around its keys.
 *
 * <p>It stands in for the paper's Algorithm 5: it finds an entry point in the same way, from the
 * extreme ranks of a run of nodes, and can also count and list the {@link Matches} of a window.
 */
public final class KeyTree implements KeyIndex {
  /** Smaller leaves mean fewer keys to test at a window's border, and more corners to store. */
  private static final int MAX_LEAF = 32;

  private final long[] keys;
  private final int[] order;
  private final long[] corners;

  /** Returns the depth of the leaves of a tree of the given size. */
  public static int depth(int size) {
    return 32 - Integer.numberOfLeadingZeros(Math.max(0, size - 1) / MAX_LEAF);
  }

  /**
   * Returns the greatest depth whose cells have at least so many nodes, which is more than a leaf
   * has.
   */
  public static int depthOfCells(int size, int nodes) {
    return 31 - Integer.numberOfLeadingZeros(Math.max(1, size / nodes));
  }

  /** Returns the number of {@link KeyIndex#corner}s of a tree of the given size. */
  public static int cornerCount(int size) {
    return 4 << depth(size);
  }

  /** Returns the first position of the {@code index}th cell at a depth. */
  public static int position(int size, int depth, int index) {
    return (int) (((long) index * size) >>> depth);
  }

  public KeyTree(long[] keys) {
    this.keys = keys;
    order = IntStream.range(0, keys.length).toArray();
    corners = new long[cornerCount(keys.length)];
    if (keys.length > 0) {
      split(0, 0, new long[keys.length]);
    }
  }

  private KeyTree(long[] keys, int[] order, long[] corners) {
    this.keys = keys;
    this.order = order;
    this.corners = corners;
  }

  /** Returns the same tree, with each node under its new number. */
  public KeyTree renumbered(int[] newNumbers) {
    long[] newKeys = new long[keys.length];
    int[] newOrder = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      newKeys[newNumbers[i]] = keys[i];
      newOrder[i] = newNumbers[order[i]];
    }
    return new KeyTree(newKeys, newOrder, corners);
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
    return order[position];
  }

  @Override
  public long corner(int index) {
    return corners[index];
  }

  private void split(int depth, int index, long[] scratch) {
    int from = position(keys.length, depth, index);
    int to = position(keys.length, depth, index + 1);
    long low = keys[order[from]];
    long high = low;
    for (int i = from + 1; i < to; i++) {
      low = Key.min(low, keys[order[i]]);
      high = Key.max(high, keys[order[i]]);
    }
    int cell = (1 << depth) + index;
    corners[2 * cell] = low;
    corners[2 * cell + 1] = high;
    if (depth == depth(keys.length) || low == high) {
      // Cells below one of equal keys are never read: a window admits all of it or none.
      Arrays.sort(order, from, to);
      return;
    }
    boolean byStart =
        Key.end(low) == Key.end(high) || (depth % 2 == 0 && Key.start(low) != Key.start(high));
    for (int i = from; i < to; i++) {
      long key = keys[order[i]];
      scratch[i] = (long) (byStart ? Key.start(key) : Key.end(key)) << 32 | order[i];
    }
    selector(scratch).select(from, to, position(keys.length, depth + 1, 2 * index + 1));
    for (int i = from; i < to; i++) {
      order[i] = (int) scratch[i];
    }
    split(depth + 1, 2 * index, scratch);
    split(depth + 1, 2 * index + 1, scratch);
  }

  private static IntroSelector selector(long[] values) {
    return new IntroSelector() {
      private long pivot;

      @Override
      protected void setPivot(int i) {
        pivot = values[i];
      }

      @Override
      protected int comparePivot(int j) {
        return Long.compare(pivot, values[j]);
      }

      @Override
      protected void swap(int i, int j) {
        LongArrays.swap(values, i, j);
      }
    };
  }
}
