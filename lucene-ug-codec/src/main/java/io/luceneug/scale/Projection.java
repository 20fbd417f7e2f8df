package io.luceneug.scale;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Bounds;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A window as it falls on the endpoints of one {@link Scale}, so that just the same intervals match
 * as if all were laid on one real line. A tick spans its time there, and the extreme longs are the
 * infinities. Doubles are points, and so are the longs that are compared with them, unless those
 * are a window of time.
 *
 * @param startFloor the last start that is not after the window's
 * @param startCeiling the first start that is not before the window's
 * @param endFloor the last end that is not after the window's
 * @param endCeiling the first end that is not before the window's
 * @param firstEnd the first end that reaches the window
 * @param lastStart the last start that reaches the window
 */
public record Projection(
    long startFloor,
    long startCeiling,
    long endFloor,
    long endCeiling,
    long firstEnd,
    long lastStart) {
  private static final BigDecimal LEAST = BigDecimal.valueOf(Long.MIN_VALUE);
  private static final BigDecimal GREATEST = BigDecimal.valueOf(Long.MAX_VALUE);

  public static Projection of(Interval window, Scale stored) {
    Scale scale = stored.against(window);
    long start = window.encodedStart();
    long end = window.encodedEnd();
    Scale own = scale.of(window);
    if (own.equals(scale)) {
      return new Projection(start, start, end, end, start, end);
    }
    boolean bothTicks = !own.doubles() && !scale.doubles();
    boolean spans = bothTicks || window.timeline() != null;
    BigDecimal ratio =
        BigDecimal.valueOf(own.unit().tick().toNanos())
            .divide(BigDecimal.valueOf(scale.unit().tick().toNanos()));
    Cut from =
        isOpen(start) ? new Cut(start, start) : cut(exact(start, own).multiply(ratio), scale);
    Cut to =
        isOpen(end)
            ? new Cut(end, end)
            : cut(
                exact(end, own).add(spans ? BigDecimal.ONE : BigDecimal.ZERO).multiply(ratio),
                scale);
    // A window that spans its ticks stops just short of its cut.
    long last = spans && !isOpen(end) ? to.ceiling - 1 : to.floor;
    return bothTicks
        ? new Projection(
            from.floor,
            from.ceiling,
            tickBefore(to.floor, to.ceiling),
            tickBefore(to.ceiling, to.floor),
            from.floor,
            last)
        : new Projection(from.floor, from.ceiling, last, to.ceiling, from.ceiling, last);
  }

  /** Returns the intervals that have a relation to the window. */
  public Bounds matching(Relation relation) {
    return switch (relation) {
      case WITHIN -> Bounds.within(startCeiling, endFloor);
      case CONTAINS -> Bounds.reaching(startFloor, endCeiling);
      case OVERLAPS -> Bounds.reaching(lastStart, firstEnd);
    };
  }

  /** Returns the intervals whose first moment lies in the window. */
  public Bounds startingInside() {
    return Bounds.starts(startCeiling, lastStart);
  }

  /** Returns the intervals whose last moment lies in the window. */
  public Bounds endingInside() {
    return Bounds.ends(firstEnd, endFloor);
  }

  /** Returns whether the scale has an interval that is the very window. */
  boolean isExact() {
    return startFloor == startCeiling && endFloor == endCeiling;
  }

  static boolean isOpen(long endpoint) {
    return endpoint == Long.MIN_VALUE || endpoint == Long.MAX_VALUE;
  }

  /** The nearest encoded endpoints on each side of a number. */
  private record Cut(long floor, long ceiling) {}

  /**
   * Returns the tick that ends where one side of a cut begins. A cut beyond all ticks stays there.
   */
  private static long tickBefore(long side, long otherSide) {
    return isOpen(side) || isOpen(otherSide) ? side : side - 1;
  }

  private static BigDecimal exact(long endpoint, Scale scale) {
    return scale.doubles() ? new BigDecimal(scale.valueOf(endpoint)) : BigDecimal.valueOf(endpoint);
  }

  private static Cut cut(BigDecimal value, Scale scale) {
    if (scale.doubles()) {
      double nearest = value.doubleValue();
      int order = new BigDecimal(nearest).compareTo(value);
      Interval around =
          Interval.ofDoubles(
              order > 0 ? Math.nextDown(nearest) : nearest,
              order < 0 ? Math.nextUp(nearest) : nearest);
      return new Cut(around.encodedStart(), around.encodedEnd());
    }
    BigDecimal near = value.max(LEAST).min(GREATEST);
    return new Cut(
        Math.min(near.setScale(0, RoundingMode.FLOOR).longValueExact(), Long.MAX_VALUE - 1),
        Math.max(near.setScale(0, RoundingMode.CEILING).longValueExact(), Long.MIN_VALUE + 1));
  }
}
