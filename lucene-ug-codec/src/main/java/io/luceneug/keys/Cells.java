package io.luceneug.keys;

import java.io.IOException;

/** Lists the cells of a {@link KeyTree} that may hold a region's matches. */
public final class Cells {
  /** Receives runs of positions in the tree's order. */
  @FunctionalInterface
  public interface RunVisitor {
    /**
     * Takes the positions {@code from} to {@code to - 1}, and returns whether to go on.
     *
     * @param certain whether the region admits them all
     */
    boolean visit(int from, int to, boolean certain) throws IOException;
  }

  private Cells() {}

  /** Visits, in order, those down to a depth. Returns false if the visitor declined. */
  public static boolean forEachRun(KeyIndex keys, int depth, Region region, RunVisitor visitor)
      throws IOException {
    return visit(keys, depth, region, visitor, 0, 0);
  }

  private static boolean visit(
      KeyIndex keys, int maxDepth, Region region, RunVisitor visitor, int depth, int index)
      throws IOException {
    int cell = (1 << depth) + index;
    long low = keys.corner(2 * cell);
    long high = keys.corner(2 * cell + 1);
    if (!region.admitsAny(low, high)) {
      return true;
    }
    boolean certain = region.admitsAll(low, high);
    if (certain || depth == maxDepth) {
      return visitor.visit(
          KeyTree.position(keys.size(), depth, index),
          KeyTree.position(keys.size(), depth, index + 1),
          certain);
    }
    return visit(keys, maxDepth, region, visitor, depth + 1, 2 * index)
        && visit(keys, maxDepth, region, visitor, depth + 1, 2 * index + 1);
  }
}
