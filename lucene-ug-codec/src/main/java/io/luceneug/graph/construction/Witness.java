package io.luceneug.graph.construction;

import io.luceneug.graph.Edge;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyTree;
import java.util.Arrays;

/**
 * The witness rule of the paper's Definition 3.1. A neighbour {@code w} of {@code u} makes a bit of
 * the longer edge {@code u → v} needless when it is nearer to {@code v} than {@code u} is, and
 * every window that admits {@code u} and {@code v} admits {@code w} too.
 *
 * <p>A graph whose narrow windows are scanned can be more lenient, and so smaller: a wide window
 * that admits {@code u} and {@code v} seldom refuses a {@code w} that lies just outside them.
 *
 * @param startLeeway by how many ranks a witness's start may lie outside
 * @param endLeeway the same for its end
 */
public record Witness(int startLeeway, int endLeeway) {
  /** The paper's own rule. */
  public static final Witness EXACT = new Witness(0, 0);

  private static final int LEAST_CELL = 64;

  /**
   * The leeway, as a share of the least window's width. More saves edges, and strands more walks.
   */
  private static final double LEEWAY = 0.2;

  /**
   * SIMD scorers round differently in bulk and alone, so copies of a vector score only this alike.
   */
  private static final float ROUNDING = 4e-7f;

  /** Returns the rule that suits the windows which the graph is to serve. */
  public static Witness forWindowsOf(OnHeapGraph graph) {
    // A cell of the key tree with as many nodes as the least window is about as wide.
    int depth = KeyTree.depthOfCells(graph.size(), Math.max(LEAST_CELL, graph.leastWindow()));
    int[] starts = new int[1 << depth];
    int[] ends = new int[starts.length];
    for (int i = 0; i < starts.length; i++) {
      int cell = (1 << depth) + i;
      starts[i] =
          Key.start(graph.tree().corner(2 * cell + 1)) - Key.start(graph.tree().corner(2 * cell));
      ends[i] = Key.end(graph.tree().corner(2 * cell + 1)) - Key.end(graph.tree().corner(2 * cell));
    }
    double share =
        LEEWAY
            * Math.min(1, (double) graph.leastWindow() * starts.length / Math.max(1, graph.size()));
    return new Witness((int) (share * median(starts)), (int) (share * median(ends)));
  }

  private static int median(int[] values) {
    Arrays.sort(values);
    return values[(values.length - 1) / 2];
  }

  /** Returns the bits for which the windows that admit keys u and v also admit w. */
  public int covers(long u, long v, long w) {
    // Each is negative if w lies outside on that side.
    int within =
        (Key.start(w) + startLeeway - Math.min(Key.start(u), Key.start(v)))
            | (Math.max(Key.end(u), Key.end(v)) + endLeeway - Key.end(w));
    int contains =
        (Math.max(Key.start(u), Key.start(v)) + startLeeway - Key.start(w))
            | (Key.end(w) + endLeeway - Math.min(Key.end(u), Key.end(v)));
    return (~within >>> 31) * Edge.WITHIN | (~contains >>> 31) * Edge.CONTAINS;
  }

  /** Returns whether the first score is higher by more than rounding. */
  public static boolean nearer(float score, float other) {
    return score - other > Math.abs(other) * ROUNDING;
  }

  public static boolean tied(float score, float other) {
    return !nearer(score, other) && !nearer(other, score);
  }
}
