package io.luceneug.search.request;

import java.util.Locale;

/**
 * How a hit's weight falls with the gap between its interval and an origin.
 *
 * @param halfLife the gap at which the weight is a half
 * @param inNanos whether that is in nanoseconds, rather than in the field's units
 * @param fromStart whether an interval's start stands for the whole of it
 */
public record Weighting(
    Shape shape, Operand origin, double halfLife, boolean inNanos, boolean fromStart) {
  /** A curve that falls from 1, and never rises. */
  public enum Shape {
    EXPONENTIAL,
    GAUSSIAN,
    LINEAR;

    /** Returns the weight's binary logarithm, which does not underflow. */
    public double logWeight(double halfLives) {
      return switch (this) {
        case EXPONENTIAL -> 0 - halfLives;
        case GAUSSIAN -> 0 - halfLives * halfLives;
        case LINEAR -> Math.log(Math.max(0, 1 - halfLives / 2)) / Math.log(2);
      };
    }
  }

  public Weighting measuredFromStart() {
    return new Weighting(shape, origin, halfLife, inNanos, true);
  }

  @Override
  public String toString() {
    return shape.name().toLowerCase(Locale.ROOT)
        + (fromStart ? " decay of the start from " : " decay from ")
        + origin
        + " with a half-life of "
        + (inNanos ? halfLife / 1e9 + " s" : halfLife);
  }
}
