package io.luceneug.graph.build;

import io.luceneug.graph.Edge;
import io.luceneug.keys.Key;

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

  /** The leeway, as a share of the least window. More saves edges, and strands more walks. */
  private static final double LEEWAY = Double.parseDouble(System.getProperty("leeway", "1"));

  /**
   * SIMD scorers round differently in bulk and alone, so copies of a vector score only this alike.
   */
  private static final float ROUNDING = 4e-7f;

  /** Returns the rule that suits the windows which the layer is to serve. */
  public static Witness forWindowsOf(OnHeapLayer layer) {
    double share = LEEWAY * layer.leastWindow() / Math.max(1, layer.size());
    long greatestRanks = layer.corner(3);
    return new Witness(
        (int) (share * Key.start(greatestRanks)), (int) (share * Key.end(greatestRanks)));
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
