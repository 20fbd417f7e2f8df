package io.luceneug.search.request;

import java.util.Locale;

/**
 * How a hit's weight falls with the gap between its interval and an origin.
 *
 * @param halfLife the gap at which the weight is a half
 * @param inNanos whether that is in nanoseconds, rather than in the field's units
 */
public record Weighting(Shape shape, Operand origin, double halfLife, boolean inNanos) {
  /** A curve that falls from 1, and never rises. */
  public enum Shape {
    EXPONENTIAL,
    GAUSSIAN,
    LINEAR;

    /** Returns the negative of the weight's binary logarithm, which does not underflow. */
    public double halvings(double halfLives) {
      return switch (this) {
        case EXPONENTIAL -> halfLives;
        case GAUSSIAN -> halfLives * halfLives;
        case LINEAR -> Math.log(Math.max(0, 1 - halfLives / 2)) / Math.log(0.5) + 0.0;
      };
    }
  }

  @Override
  public String toString() {
    return shape.name().toLowerCase(Locale.ROOT)
        + " decay from "
        + origin
        + " with a half-life of "
        + (inNanos ? halfLife / 1e9 + " s" : halfLife);
  }
}
