package io.luceneug.embedded.match;

import io.luceneug.interval.Interval;
import io.luceneug.search.Decay;

/** Halves a score for each half-life between an entry's interval and an origin. */
public record AgeDecay(double origin, double halfLife) {
  public AgeDecay {
    if (!Double.isFinite(origin)) {
      throw new IllegalArgumentException("the decay's origin must be finite, got " + origin);
    }
  }

  /** Returns the same decay for the graph, at a share of its rate. */
  public Decay atRate(double share) {
    return Decay.exponential(
        Interval.ofDoubles(origin, origin), Math.min(halfLife / share, Double.MAX_VALUE));
  }

  public double halvings(Interval interval) {
    return halvings(interval.startAsDouble(), interval.endAsDouble());
  }

  double halvings(double start, double end) {
    double gap = Math.max(start - origin, origin - end);
    return Math.max(0, gap) / halfLife;
  }
}
