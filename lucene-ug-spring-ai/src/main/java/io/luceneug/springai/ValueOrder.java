package io.luceneug.springai;

import io.luceneug.embedded.entry.Times;
import io.luceneug.embedded.entry.Values;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Date;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Orders a document's value and a filter's as {@code SimpleVectorStore} does, except that two
 * {@linkplain Times times} compare as instants, whatever their forms.
 */
@SuppressWarnings("JavaUtilDate") // Spring AI's filters have them.
final class ValueOrder {
  /** How Spring AI holds a date against a string. */
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss'Z'").withZone(ZoneOffset.UTC);

  private ValueOrder() {}

  /** Returns a filter's value as the store would keep it, and a number as Spring AI widens it. */
  static Object plain(Object value) {
    try {
      return switch (value) {
        case Float number -> Double.valueOf(number);
        case Number number -> Values.plain(number);
        default -> Values.copyOf(value);
      };
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("a filter's value " + e.getMessage(), e);
    }
  }

  /**
   * Returns the time of the string that Spring AI prints a date as, unless it is the date's own.
   */
  static Stream<Instant> printedTime(Object value) {
    return value instanceof Date date
        ? Stream.ofNullable(Times.of(print(date))).filter(time -> !time.equals(date.toInstant()))
        : Stream.empty();
  }

  private static String print(Date date) {
    return DATE.format(date.toInstant());
  }

  /** Compares with a {@linkplain #plain plain} value, and returns nothing if there is no order. */
  static OptionalInt compare(Object actual, Object value) {
    if (actual instanceof Number one && value instanceof Number other) {
      return OptionalInt.of(compareNumbers(Values.plain(one), other));
    }
    Instant time = Times.of(actual);
    // The string has only whole seconds, and programs count on it to equal its date.
    if (actual instanceof String text
        && value instanceof Date date
        && (time == null || text.equals(print(date)))) {
      return OptionalInt.of(text.compareTo(print(date)));
    }
    Instant other = time == null ? null : Times.of(value);
    if (time != null && other != null) {
      return OptionalInt.of(time.compareTo(other));
    }
    return compareAlike(readLike(value, actual), readLike(actual, value));
  }

  private static int compareNumbers(Number one, Number other) {
    // Adding 0 turns -0.0 into 0.0.
    return one instanceof Long && other instanceof Long
        ? Long.compare(one.longValue(), other.longValue())
        : Double.compare(one.doubleValue() + 0.0, other.doubleValue() + 0.0);
  }

  /** Reads a string as a time of day or a duration, if that is what it is compared with. */
  private static Object readLike(Object model, Object value) {
    try {
      return switch (value) {
        case String text when model instanceof LocalTime -> LocalTime.parse(text);
        case String text when model instanceof Duration -> Duration.parse(text);
        default -> value;
      };
    } catch (DateTimeParseException otherString) {
      return value;
    }
  }

  @SuppressWarnings("unchecked") // A value of another type throws.
  private static OptionalInt compareAlike(Object actual, Object value) {
    if (actual.equals(value)) {
      return OptionalInt.of(0);
    }
    try {
      return OptionalInt.of(((Comparable<Object>) actual).compareTo(value));
    } catch (ClassCastException noOrder) {
      return OptionalInt.empty();
    }
  }
}
