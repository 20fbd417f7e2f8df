package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.search.request.Operand;
import io.luceneug.search.request.Weighting;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Prefers the hits whose interval is near an origin, such as the present: see {@link
 * IntervalKnnQuery#withDecay}.
 *
 * <p>The weight is 1 for an interval that touches the origin, and falls with the gap between the
 * two, on either side. A field that records no unit counts milliseconds to a {@link Duration}. A
 * null argument, or a half-life that is not positive and finite, throws {@link
 * IllegalArgumentException}.
 */
public final class Decay {
  private final Weighting weighting;

  private Decay(Weighting weighting) {
    this.weighting = weighting;
  }

  /**
   * Returns a weight that halves with each half-life.
   *
   * @param halfLife the gap at which the weight is 0.5, in the field's units
   */
  public static Decay exponential(Interval origin, double halfLife) {
    return of(Weighting.Shape.EXPONENTIAL, origin, halfLife, false);
  }

  /** The same as {@link #exponential(Interval, double)}, with a half-life of time. */
  public static Decay exponential(Interval origin, Duration halfLife) {
    return of(Weighting.Shape.EXPONENTIAL, origin, nanos(halfLife), true);
  }

  /**
   * Returns a weight that falls as a bell curve: slowly near the origin, and to 1/16 at two
   * half-lives.
   *
   * @param halfLife the gap at which the weight is 0.5, in the field's units
   */
  public static Decay gaussian(Interval origin, double halfLife) {
    return of(Weighting.Shape.GAUSSIAN, origin, halfLife, false);
  }

  /** The same as {@link #gaussian(Interval, double)}, with a half-life of time. */
  public static Decay gaussian(Interval origin, Duration halfLife) {
    return of(Weighting.Shape.GAUSSIAN, origin, nanos(halfLife), true);
  }

  /**
   * Returns a weight that falls evenly, and is 0 from two half-lives on.
   *
   * @param halfLife the gap at which the weight is 0.5, in the field's units
   */
  public static Decay linear(Interval origin, double halfLife) {
    return of(Weighting.Shape.LINEAR, origin, halfLife, false);
  }

  /** The same as {@link #linear(Interval, double)}, with a half-life of time. */
  public static Decay linear(Interval origin, Duration halfLife) {
    return of(Weighting.Shape.LINEAR, origin, nanos(halfLife), true);
  }

  /**
   * Returns the same curve, with the gap measured between the origin and an interval's start alone,
   * so that an old fact fades though it is still valid. An interval that is open at its start is
   * infinitely old, and has the weight 0.
   */
  public Decay fromStart() {
    return new Decay(weighting.measuredFromStart());
  }

  Weighting weighting() {
    return weighting;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Decay that && weighting.equals(that.weighting);
  }

  @Override
  public int hashCode() {
    return weighting.hashCode();
  }

  @Override
  public String toString() {
    return weighting.toString();
  }

  private static Decay of(
      Weighting.Shape shape, Interval origin, double halfLife, boolean inNanos) {
    if (origin == null) {
      throw new IllegalArgumentException(
          "the origin of a decay is null; pass the present, say, as Timeline.MILLIS.at(now)");
    }
    if (!(halfLife > 0) || Double.isInfinite(halfLife)) {
      throw badHalfLife(halfLife);
    }
    return new Decay(new Weighting(shape, Operand.of(origin), halfLife, inNanos, false));
  }

  private static double nanos(Duration halfLife) {
    if (halfLife == null || !halfLife.isPositive()) {
      throw badHalfLife(halfLife);
    }
    return halfLife.toSeconds() * 1e9 + halfLife.toNanosPart();
  }

  private static IllegalArgumentException badHalfLife(@Nullable Object halfLife) {
    return new IllegalArgumentException(
        "the half-life of a decay must be positive and finite, got " + halfLife);
  }
}
