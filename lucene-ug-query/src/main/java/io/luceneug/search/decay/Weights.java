package io.luceneug.search.decay;

import io.luceneug.hits.WeightedScore;
import io.luceneug.interval.Interval;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.Region;
import io.luceneug.keys.Staircase;
import io.luceneug.match.GraphPart;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Projection;
import io.luceneug.scale.Scale;
import io.luceneug.search.request.Weighting;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import java.util.function.LongPredicate;

/**
 * A {@link Weighting} as it applies to the intervals of one scale. Gaps are in the field's units.
 */
public final class Weights {
  private final Weighting.Shape shape;
  private final Interval origin;
  private final boolean fromStart;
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
    fromStart = weighting.fromStart();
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

  /**
   * Returns the greatest weight of those of a document's intervals that match, as {@link
   * WeightedScore} takes it.
   */
  public double logWeight(IntervalList intervals, Staircase windows) {
    int best = best(intervals, windows);
    return logWeightAt(gap(intervals.start(best), intervals.end(best)));
  }

  /** Returns which of a matching document's intervals has that weight. */
  public int best(IntervalList intervals, Staircase windows) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < intervals.size(); i++) {
      double gap = gap(intervals.start(i), intervals.end(i));
      if ((best < 0 || gap < least) && windows.admits(intervals.start(i), intervals.end(i))) {
        best = i;
        least = gap;
      }
    }
    return best;
  }

  /**
   * Returns the greatest weight of those of a matching node's keys that a region admits, likewise.
   */
  public double logWeight(GraphPart part, int node, Region region) throws IOException {
    KeySets sets = part.sets();
    if (sets == null) {
      long key = part.keys().key(node);
      return logWeightAt(gap(part.start(key), part.end(key)));
    }
    double least = Double.POSITIVE_INFINITY;
    for (int index = sets.from(node), to = sets.to(node); index < to; index++) {
      long key = sets.key(index);
      if (region.admits(key)) {
        least = Math.min(least, gap(part.start(key), part.end(key)));
      }
    }
    return logWeightAt(least);
  }

  double logWeightAt(double gap) {
    return shape.logWeight(gap / halfLife);
  }

  double gap(long start, long end) {
    return Math.max(gapAfter(start), gapBefore(fromStart ? start : end));
  }

  /** Returns the intervals whose gap is less than a positive one. */
  Bounds nearerThan(double gap) {
    long greatest = last(start -> gapAfter(start) < gap);
    // The complement of a long reverses the order.
    long least = ~last(endpoint -> gapBefore(~endpoint) < gap);
    return fromStart ? Bounds.starts(least, greatest) : Bounds.reaching(greatest, least);
  }

  private double gapAfter(long start) {
    if (start <= lastStart) {
      return 0;
    }
    return origin.kind() == Interval.Kind.DOUBLE
        ? Math.max(0, scale.valueOf(start) * fieldUnitsPerTick - origin.endAsDouble())
        : beforeAll + distance(lastStart, start);
  }

  private double gapBefore(long endpoint) {
    if (endpoint >= firstEnd) {
      return 0;
    }
    if (fromStart && endpoint == Long.MIN_VALUE) {
      return Double.POSITIVE_INFINITY;
    }
    return origin.kind() == Interval.Kind.DOUBLE
        ? Math.max(0, origin.startAsDouble() - scale.valueOf(endpoint) * fieldUnitsPerTick)
        : afterAll + distance(endpoint, firstEnd);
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
