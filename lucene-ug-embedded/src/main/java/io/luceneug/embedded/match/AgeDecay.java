package io.luceneug.embedded.match;

import io.luceneug.interval.Interval;
import io.luceneug.search.Decay;

/**
 * Halves a score for each half-life between an entry's interval and an origin.
 *
 * @param fromStart whether the interval's start stands for the whole of it
 */
public record AgeDecay(double origin, double halfLife, boolean fromStart) {
  public AgeDecay {
    checkOrigin(origin);
  }

  /** Returns the origin, or throws {@link IllegalArgumentException} if it is not finite. */
  public static double checkOrigin(double origin) {
    if (!Double.isFinite(origin)) {
      throw new IllegalArgumentException("the decay's origin must be finite, got " + origin);
    }
    return origin;
  }

  /** Returns the same decay for the graph, at a share of its rate. */
  public Decay atRate(double share) {
    Decay decay =
        Decay.exponential(
            Interval.ofDoubles(origin, origin), Math.min(halfLife / share, Double.MAX_VALUE));
    return fromStart ? decay.fromStart() : decay;
  }

  /** Whether the age of an interval with this end depends on its start. */
  boolean needsStart(double end) {
    return fromStart || end > origin;
  }

  public double halvings(Interval interval) {
    return halvings(interval.startAsDouble(), interval.endAsDouble());
  }

  double halvings(double start, double end) {
    double gap = Math.max(start - origin, origin - (fromStart ? start : end));
    return Math.max(0, gap) / halfLife;
  }
}
