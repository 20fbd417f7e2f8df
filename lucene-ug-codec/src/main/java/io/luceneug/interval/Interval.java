package io.luceneug.interval;

import java.time.Instant;
import java.util.Objects;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * An immutable interval of longs or of doubles, closed at both ends. It serves both as a document's
 * interval and as a query's window.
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

  private static final Interval ALL = new Interval(Kind.ANY, Long.MIN_VALUE, Long.MAX_VALUE);

  private final Kind kind;
  private final long start;
  private final long end;

  private Interval(Kind kind, long start, long end) {
    this.kind = kind;
    this.start = start;
    this.end = end;
  }

  /**
   * Returns {@code [start, end]}.
   *
   * @throws IllegalArgumentException if the start is after the end
   */
  public static Interval of(long start, long end) {
    if (start > end) {
      throw reversed(start, end);
    }
    return new Interval(Kind.LONG, start, end);
  }

  /**
   * Returns {@code [start, end]} in epoch milliseconds; finer parts are rounded down.
   *
   * @throws IllegalArgumentException if the start is after the end, or either does not fit a long
   */
  public static Interval of(Instant start, Instant end) {
    long startMillis = epochMillis(start);
    long endMillis = epochMillis(end);
    if (start.isAfter(end)) {
      throw reversed(start, end);
    }
    return of(startMillis, endMillis);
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
    return new Interval(Kind.DOUBLE, encode(start), encode(end));
  }

  /** Returns the type of the endpoints. */
  public Kind kind() {
    return kind;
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
        && end == that.end;
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), start, end);
  }

  @Override
  public String toString() {
    return "[" + format(start) + ", " + format(end) + "]";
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
          "an interval's endpoint cannot be null; use Interval.from or Interval.until for an open side");
    }
    try {
      return instant.toEpochMilli();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          instant
              + " does not fit in epoch milliseconds; use Interval.from or Interval.until for an open side",
          e);
    }
  }

  private static IllegalArgumentException reversed(Object start, Object end) {
    return new IllegalArgumentException(
        "an interval's start ("
            + start
            + ") is after its end ("
            + end
            + "); pass the smaller endpoint first");
  }
}
