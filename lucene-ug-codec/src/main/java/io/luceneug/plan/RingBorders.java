package io.luceneug.plan;

import java.util.function.DoubleUnaryOperator;

/** Decides where a search under a decay divides its matches into rings around the origin. */
public final class RingBorders {
  /**
   * Each ring has about this many times the matches of the next, so all cost little more than one.
   */
  private static final int GROWTH = 8;

  /** Above this log weight, which is 97%, a better bound saves less than a ring costs. */
  private static final double NEARLY_WHOLE = -0.044;

  /** Few matches make up for a log weight below this, so a ring need not reach beyond it. */
  private static final double SLIGHT = -2;

  private RingBorders() {}

  /**
   * Returns the gap to the origin at which to divide some matches, or 0 to leave them whole.
   *
   * @param gaps those of a sample, in ascending order
   */
  public static double choose(double[] gaps, DoubleUnaryOperator logWeightOfGap) {
    int median = gaps.length / 2;
    if (logWeightOfGap.applyAsDouble(gaps[median]) > NEARLY_WHOLE) {
      return 0;
    }
    int usual = gaps.length / GROWTH;
    // If many touch the origin, the inner ring must have them all.
    for (int i = 0; i <= (gaps[usual] == 0 ? median : usual); i++) {
      if (logWeightOfGap.applyAsDouble(gaps[i]) < SLIGHT) {
        return gaps[i];
      }
    }
    return gaps[usual];
  }
}
