package io.luceneug.keys;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;

/**
 * What a window makes of the cells of a {@link KeyTree}. Where a node's cell is known, that usually
 * tells whether the window admits it, which saves a cache miss on its key.
 */
public final class Cells {
  /** A bit of a verdict: the window may admit some of the nodes. */
  public static final byte SOME = 1;

  /** A bit of a verdict: the window may also refuse some, so their keys must be read. */
  public static final byte NOT_ALL = 2;

  /** Receives runs of positions in the tree's order. */
  @FunctionalInterface
  public interface RunVisitor {
    /**
     * Takes the positions {@code from} to {@code to - 1}, and returns whether to go on.
     *
     * @param certain whether the window admits them all
     */
    boolean visit(int from, int to, boolean certain) throws IOException;
  }

  private Cells() {}

  /**
   * Visits, in order, the cells down to a depth that may hold matches. Returns false if the visitor
   * declined.
   */
  public static boolean forEachRun(KeyIndex keys, int depth, Region window, RunVisitor visitor)
      throws IOException {
    return visit(keys, depth, window, visitor, 0, 0);
  }

  /** Returns the window's verdict on each cell at a depth. */
  public static byte[] verdicts(KeyIndex keys, int depth, Window window) throws IOException {
    byte[] verdicts = new byte[1 << depth];
    forEachRun(
        keys,
        depth,
        window,
        (from, to, certain) -> {
          int first = (int) Math.ceilDiv((long) from << depth, keys.size());
          int end = (int) Math.ceilDiv((long) to << depth, keys.size());
          Arrays.fill(verdicts, first, end, verdict(certain));
          return true;
        });
    return verdicts;
  }

  /**
   * Returns the window's verdict on each stretch of {@code 2^shift} positions, going by the cells
   * at a depth. Their number is rounded up to a power of two.
   */
  public static byte[] verdictsOfStretches(KeyIndex keys, int depth, int shift, Window window)
      throws IOException {
    byte[] verdicts = new byte[BitUtil.nextHighestPowerOfTwo(((keys.size() - 1) >>> shift) + 1)];
    int within = (1 << shift) - 1;
    forEachRun(
        keys,
        depth,
        window,
        (from, to, certain) -> {
          int last = (to - 1) >>> shift;
          Arrays.fill(verdicts, from >>> shift, last + 1, verdict(certain));
          // A stretch that a run only enters has nodes of another cell too.
          verdicts[from >>> shift] |= (from & within) == 0 ? 0 : NOT_ALL;
          verdicts[last] |= (to & within) == 0 ? 0 : NOT_ALL;
          return true;
        });
    return verdicts;
  }

  private static byte verdict(boolean certain) {
    return certain ? SOME : SOME | NOT_ALL;
  }

  private static boolean visit(
      KeyIndex keys, int maxDepth, Region window, RunVisitor visitor, int depth, int index)
      throws IOException {
    int cell = (1 << depth) + index;
    long low = keys.corner(2 * cell);
    long high = keys.corner(2 * cell + 1);
    if (!window.admitsAny(low, high)) {
      return true;
    }
    boolean certain = window.admitsAll(low, high);
    if (certain || depth == maxDepth) {
      return visitor.visit(
          KeyTree.position(keys.size(), depth, index),
          KeyTree.position(keys.size(), depth, index + 1),
          certain);
    }
    return visit(keys, maxDepth, window, visitor, depth + 1, 2 * index)
        && visit(keys, maxDepth, window, visitor, depth + 1, 2 * index + 1);
  }
}
