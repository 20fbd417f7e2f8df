package io.luceneug.interval;

import it.unimi.dsi.fastutil.HashCommon;
import java.time.Instant;
import java.util.Objects;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * An immutable interval of longs or of doubles, closed at both ends. It serves both as a document's
 * interval and as a query's window. {@link Timeline} makes intervals of time.
 *
 * <p>Plain longs are ticks of their field's unit, which is milliseconds unless its documents came
 * from another timeline. So they equal the same ticks of {@link Timeline#MILLIS}.
 */
public final class Interval {

  /** The type of an interval's endpoints. A field holds longs or doubles, never both. */
  public enum Kind {
    /** Endpoints are longs. */
    LONG,
    /** Endpoints are doubles. */
    DOUBLE,
    /** The kind of {@link Interval#all()}, which suits a field of either type. */
    ANY
  }

  private static final Interval ALL = new Interval(Kind.ANY, Long.MIN_VALUE, Long.MAX_VALUE, null);

  private final Kind kind;
  private final long start;
  private final long end;

  private final @Nullable Timeline timeline;

  private Interval(Kind kind, long start, long end, @Nullable Timeline timeline) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.timeline = timeline;
  }

  /**
   * Returns {@code [start, end]}.
   *
   * @throws IllegalArgumentException if the start is after the end
   */
  public static Interval of(long start, long end) {
    return ofLongs(start, end, null);
  }

  static Interval ofLongs(long start, long end, @Nullable Timeline timeline) {
    if (start > end) {
      throw reversed(start, end);
    }
    return new Interval(Kind.LONG, start, end, timeline);
  }

  /**
   * Returns the longs from {@code start} up to {@code end}, which is left out. An end of {@link
   * Long#MAX_VALUE} leaves that side open.
   *
   * @throws IllegalArgumentException unless the end is after the start
   */
  public static Interval halfOpen(long start, long end) {
    if (start >= end) {
      throw new IllegalArgumentException(
          "the half-open interval from "
              + start
              + " to "
              + end
              + " is empty; its end must be after its start");
    }
    return of(start, end == Long.MAX_VALUE ? end : end - 1);
  }

  /**
   * Returns {@code [start, end]} on {@link Timeline#MILLIS}; finer parts are rounded down.
   *
   * @throws IllegalArgumentException if the start is after the end, or either does not fit a long
   */
  public static Interval of(Instant start, Instant end) {
    long startMillis = epochMillis(start);
    long endMillis = epochMillis(end);
    if (start.isAfter(end)) {
      throw reversed(start, end);
    }
    return Timeline.MILLIS.of(startMillis, endMillis);
  }

  /** Returns the single point {@code [point, point]}. */
  public static Interval at(long point) {
    return of(point, point);
  }

  /** Returns the interval that begins at {@code start} and has no end. */
  public static Interval from(long start) {
    return of(start, Long.MAX_VALUE);
  }

  /** Returns the interval that has no beginning and ends at {@code end}. */
  public static Interval until(long end) {
    return of(Long.MIN_VALUE, end);
  }

  /** Returns the interval that covers every long and every double. */
  public static Interval all() {
    return ALL;
  }

  /**
   * Returns {@code [start, end]} over doubles. An infinity leaves that side open, and -0.0 is the
   * same point as 0.0.
   *
   * @throws IllegalArgumentException if either is NaN, or the start is after the end
   */
  public static Interval ofDoubles(double start, double end) {
    if (Double.isNaN(start) || Double.isNaN(end)) {
      throw new IllegalArgumentException(
          "an interval's endpoint cannot be NaN, got ["
              + start
              + ", "
              + end
              + "]; use an infinity for an open side");
    }
    if (start > end) {
      throw reversed(start, end);
    }
    return new Interval(Kind.DOUBLE, encode(start), encode(end), null);
  }

  /** Returns the type of the endpoints. */
  public Kind kind() {
    return kind;
  }

  /** Returns the timeline whose ticks the endpoints count, or null if they are plain numbers. */
  public @Nullable Timeline timeline() {
    return timeline;
  }

  /**
   * Returns the first long, which is {@link Long#MIN_VALUE} if there is no beginning.
   *
   * @throws IllegalStateException if the endpoints are doubles
   */
  public long start() {
    return asLong(start);
  }

  /**
   * Returns the last long that is included, which is {@link Long#MAX_VALUE} if there is no end.
   *
   * @throws IllegalStateException if the endpoints are doubles
   */
  public long end() {
    return asLong(end);
  }

  /** Returns the start as the nearest double, which is an infinity if there is no beginning. */
  public double startAsDouble() {
    return asDouble(start);
  }

  /** Returns the end as the nearest double, which is an infinity if there is no end. */
  public double endAsDouble() {
    return asDouble(end);
  }

  /**
   * Returns the start as a long that sorts as the endpoints do: the value itself for longs, and
   * {@link NumericUtils#doubleToSortableLong} for doubles, whose infinities become {@link
   * Long#MIN_VALUE} and {@link Long#MAX_VALUE}.
   */
  public long encodedStart() {
    return start;
  }

  /** Returns the end, encoded as in {@link #encodedStart()}. */
  public long encodedEnd() {
    return end;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interval that
        && kind == that.kind
        && start == that.start
        && end == that.end
        && unit() == that.unit();
  }

  @Override
  public int hashCode() {
    // Windows often grow by even steps, which a plain sum of multiples would give one hash code.
    return Objects.hash(kind.name(), HashCommon.mix(start), HashCommon.mix(~end), unit().name());
  }

  @Override
  public String toString() {
    return "["
        + format(start)
        + ", "
        + format(end)
        + "]"
        + (unit() == Timeline.MILLIS ? "" : " " + unit());
  }

  /** Returns the unit of a field of such intervals. */
  Timeline unit() {
    return timeline == null ? Timeline.MILLIS : timeline;
  }

  private long asLong(long endpoint) {
    if (kind == Kind.DOUBLE) {
      throw new IllegalStateException(
          this + " is an interval of doubles; use startAsDouble and endAsDouble");
    }
    return endpoint;
  }

  private double asDouble(long endpoint) {
    if (endpoint == Long.MIN_VALUE || endpoint == Long.MAX_VALUE) {
      return endpoint < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return kind == Kind.DOUBLE ? NumericUtils.sortableLongToDouble(endpoint) : (double) endpoint;
  }

  private String format(long endpoint) {
    if (endpoint == Long.MIN_VALUE) {
      return "-Infinity";
    }
    if (endpoint == Long.MAX_VALUE) {
      return "Infinity";
    }
    return kind == Kind.DOUBLE
        ? Double.toString(NumericUtils.sortableLongToDouble(endpoint))
        : Long.toString(endpoint);
  }

  // Infinities take the extreme longs so that all() equals [-Infinity, Infinity] in every relation.
  private static long encode(double value) {
    if (Double.isInfinite(value)) {
      return value < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return NumericUtils.doubleToSortableLong(value == 0 ? 0.0 : value);
  }

  private static long epochMillis(Instant instant) {
    if (instant == null) {
      throw new IllegalArgumentException(
          "an interval's endpoint cannot be null; for an open side, pass null to Timeline.MILLIS.halfOpen(start, end)");
    }
    try {
      return instant.toEpochMilli();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          instant
              + " does not fit in epoch milliseconds; for an open side, pass null to Timeline.MILLIS.halfOpen(start, end)",
          e);
    }
  }

  static IllegalArgumentException reversed(Object start, Object end) {
    return new IllegalArgumentException(
        "an interval's start ("
            + start
            + ") is after its end ("
            + end
            + "); pass the smaller endpoint first");
  }
}
