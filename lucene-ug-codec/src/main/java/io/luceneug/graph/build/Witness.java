package io.luceneug.graph.build;

import io.luceneug.graph.Edge;
import io.luceneug.keys.Window;

/**
 * The witness rule of the paper's Definition 3.1. A neighbour {@code w} of {@code u} makes a bit of
 * the longer edge {@code u → v} needless when it is nearer to {@code v} than {@code u} is, and
 * every window that admits {@code u} and {@code v} admits {@code w} too.
 */
public final class Witness {
  /**
   * SIMD scorers round differently in bulk and alone, so copies of a vector score only this alike.
   */
  private static final float ROUNDING = 4e-7f;

  private Witness() {}

  /** Returns the bits for which every window that admits keys u and v also admits w. */
  public static int covers(long u, long v, long w) {
    return Window.tightest(Edge.WITHIN, u).including(v).admitted(w) * Edge.WITHIN
        | Window.tightest(Edge.CONTAINS, u).including(v).admitted(w) * Edge.CONTAINS;
  }

  /** Returns whether the first score is higher by more than rounding. */
  public static boolean nearer(float score, float other) {
    return score - other > Math.abs(other) * ROUNDING;
  }

  public static boolean tied(float score, float other) {
    return !nearer(score, other) && !nearer(other, score);
  }
}
