package io.luceneug.opensearch.bounds;

import io.luceneug.interval.Interval;
import io.luceneug.opensearch.bounds.Bounds.Bound;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opensearch.OpenSearchParseException;
import org.opensearch.common.time.DateUtils;
import org.opensearch.index.mapper.NumberFieldMapper.NumberType;

/** The values of {@code interval_type}, each of which turns bounds into a closed interval. */
public enum IntervalType {
  LONG,
  DOUBLE,
  DATE,
  DATE_NANOS;

  /** What becomes of a bound such as 1.5 among longs. */
  enum Fraction {
    /** As in a query of a {@code long_range} field. */
    REFUSED,
    /** As in a document, if its index coerces. */
    CUT_OFF,
    /** As in a query of a {@code long} field: the bound lies between 1 and 2. */
    COMPARED
  }

  public boolean isDate() {
    return this == DATE || this == DATE_NANOS;
  }

  /** The name in a mapping, which is also that of OpenSearch's field type for one such value. */
  public String typeName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns null if the bounds are in order but exclude every value, as {@code gt: 1, lt: 2} does
   * among longs.
   */
  @Nullable Interval resolve(Bounds bounds, Fraction fraction, Function<Bound, Instant> dates) {
    return switch (this) {
      case LONG ->
          ofLongs(
              bounds,
              fraction == Fraction.COMPARED,
              b -> NumberType.LONG.parse(b.text(), fraction != Fraction.REFUSED).longValue());
      case DATE -> ofLongs(bounds, false, dates.andThen(Instant::toEpochMilli));
      case DATE_NANOS -> ofLongs(bounds, false, dates.andThen(DateUtils::toLong));
      case DOUBLE -> ofDoubles(bounds, b -> NumberType.DOUBLE.parse(b.text(), false).doubleValue());
    };
  }

  private @Nullable Interval ofLongs(
      Bounds bounds, boolean comparesFractions, Function<Bound, Long> parser) {
    long start = read(bounds.lower(), parser, Long.MIN_VALUE);
    long end = read(bounds.upper(), parser, Long.MAX_VALUE);
    requireOrder(start <= end, bounds);
    if (comparesFractions ? excludesWholePart(bounds.lower(), 1) : excludes(bounds.lower())) {
      if (start == end) {
        return null;
      }
      start++;
    }
    if (comparesFractions ? excludesWholePart(bounds.upper(), -1) : excludes(bounds.upper())) {
      if (start == end) {
        return null;
      }
      end--;
    }
    return Interval.of(start, end);
  }

  private @Nullable Interval ofDoubles(Bounds bounds, Function<Bound, Double> parser) {
    double lower = read(bounds.lower(), parser, Double.NEGATIVE_INFINITY);
    double upper = read(bounds.upper(), parser, Double.POSITIVE_INFINITY);
    requireOrder(lower <= upper, bounds);
    double start = excludes(bounds.lower()) ? Math.nextUp(lower) : lower;
    double end = excludes(bounds.upper()) ? Math.nextDown(upper) : upper;
    return start <= end ? Interval.ofDoubles(start, end) : null;
  }

  private <T> T read(@Nullable Bound bound, Function<Bound, T> parser, T open) {
    try {
      return bound == null ? open : parser.apply(bound);
    } catch (IllegalArgumentException
        | OpenSearchParseException
        | DateTimeException
        | ArithmeticException e) {
      throw new IllegalArgumentException(
          "%s is not a %s: %s".formatted(bound, typeName(), e.getMessage()), e);
    }
  }

  private static boolean excludes(@Nullable Bound bound) {
    return bound != null && !bound.inclusive();
  }

  /**
   * Cutting off a fraction moves a bound towards 0, which may be out of its range.
   *
   * @param inwards 1 for a lower bound, and -1 for an upper one
   */
  private static boolean excludesWholePart(@Nullable Bound bound, int inwards) {
    if (bound != null && NumberType.hasDecimalPart(bound.text())) {
      return NumberType.signum(bound.text()) == inwards;
    }
    return excludes(bound);
  }

  private static void requireOrder(boolean inOrder, Bounds bounds) {
    if (!inOrder) {
      throw new IllegalArgumentException(
          "the interval's start %s is after its end %s".formatted(bounds.lower(), bounds.upper()));
    }
  }
}
