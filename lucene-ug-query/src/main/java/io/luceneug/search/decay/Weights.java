package io.luceneug.search.decay;

import io.luceneug.interval.Interval;
import io.luceneug.keys.Bounds;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.scale.Projection;
import io.luceneug.scale.Scale;
import io.luceneug.search.request.Weighting;
import java.util.function.LongPredicate;

/**
 * A {@link Weighting} as it applies to the intervals of one scale. Gaps are in the field's units.
 */
public final class Weights {
  private final Weighting.Shape shape;
  private final Interval origin;
  private final Scale scale;
  private final double fieldUnitsPerTick;
  private final double halfLife;

  /** The last start and the first end that touch the origin. */
  private final long lastStart;

  private final long firstEnd;

  /** How far the origin lies before the least tick, or after the greatest. */
  private final double beforeAll;

  private final double afterAll;

  public Weights(Weighting weighting, Scale stored) {
    shape = weighting.shape();
    origin = weighting.origin().interval();
    scale = stored.against(origin);
    double fieldNanos = (double) scale.fieldUnit().tick().toNanos();
    fieldUnitsPerTick = (double) scale.unit().tick().toNanos() / fieldNanos;
    halfLife = weighting.inNanos() ? weighting.halfLife() / fieldNanos : weighting.halfLife();

    double perOriginTick = (double) scale.of(origin).unit().tick().toNanos() / fieldNanos;
    double reach = scale.doubles() ? Double.POSITIVE_INFINITY : 0x1p63 * fieldUnitsPerTick;
    beforeAll = excess(-(origin.endAsDouble() + 1) * perOriginTick, reach);
    afterAll = excess(origin.startAsDouble() * perOriginTick, reach);
    Projection projection = weighting.origin().on(scale);
    lastStart = beforeAll > 0 ? Long.MIN_VALUE : projection.lastStart();
    firstEnd = afterAll > 0 ? Long.MAX_VALUE : projection.firstEnd();
  }

  private static double excess(double distance, double reach) {
    return distance > reach ? distance - reach : 0;
  }

  /** Returns an interval's weight, as {@link Rank} takes it. */
  public double halvings(long start, long end) {
    return halvingsAt(gap(start, end));
  }

  double halvingsAt(double gap) {
    return shape.halvings(gap / halfLife);
  }

  double gap(long start, long end) {
    return Math.max(gapAfter(start), gapBefore(end));
  }

  /** Returns the intervals whose gap is less than a positive one. */
  Bounds nearerThan(double gap) {
    // The complement of a long reverses the order.
    return Bounds.reaching(
        last(start -> gapAfter(start) < gap), ~last(end -> gapBefore(~end) < gap));
  }

  private double gapAfter(long start) {
    if (start <= lastStart) {
      return 0;
    }
    return origin.kind() == Interval.Kind.DOUBLE
        ? Math.max(0, scale.valueOf(start) * fieldUnitsPerTick - origin.endAsDouble())
        : beforeAll + distance(lastStart, start);
  }

  private double gapBefore(long end) {
    if (end >= firstEnd) {
      return 0;
    }
    return origin.kind() == Interval.Kind.DOUBLE
        ? Math.max(0, origin.startAsDouble() - scale.valueOf(end) * fieldUnitsPerTick)
        : afterAll + distance(end, firstEnd);
  }

  private double distance(long from, long to) {
    // Two longs may be nearer than doubles can tell, or farther apart than a long can.
    boolean fits = !scale.doubles() && to - from > 0;
    return fieldUnitsPerTick
        * (fits ? (double) (to - from) : scale.valueOf(to) - scale.valueOf(from));
  }

  /** Returns the greatest long that passes a test which all lesser ones pass. */
  private static long last(LongPredicate test) {
    long passing = Long.MIN_VALUE;
    for (int bit = Long.SIZE - 1; bit >= 0; bit--) {
      long next = passing + (1L << bit);
      passing = test.test(next) ? next : passing;
    }
    return passing;
  }
}
