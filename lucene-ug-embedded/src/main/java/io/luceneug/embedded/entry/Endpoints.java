package io.luceneug.embedded.entry;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Puts numbers and {@linkplain Times times} on one axis, where a time is its epoch milliseconds.
 */
public final class Endpoints {
  /** What an endpoint may be, for an error's advice. */
  public static final String CHOICES =
      "a number, an Instant, a Date, or a string such as 2021-05-01 or 2021-05-01T12:00:00+02:00";

  private static final int NANO_DIGITS_OF_A_MILLI = 6;

  private Endpoints() {}

  /**
   * Returns a value's place on the axis, or null if it has none. It is a {@linkplain Values#plain
   * plain number}, or a {@link BigDecimal} for a time between two milliseconds.
   */
  public static @Nullable Number numberOf(Object value) {
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? null : Values.plain(number);
    }
    Instant time = Times.of(value);
    return time == null ? null : millis(time);
  }

  /**
   * As {@link #numberOf}, for a time that a user passes to a call.
   *
   * @throws IllegalArgumentException if it has no place on the axis
   */
  public static Number numberOfArgument(Object value, String name) {
    Number number = numberOf(value);
    if (number == null) {
      throw new IllegalArgumentException(
          "%s is the %s \"%.100s\"; give %s"
              .formatted(name, value.getClass().getSimpleName(), value, CHOICES));
    }
    return number;
  }

  /** Returns epoch milliseconds, which are exact to the nanosecond from 1654 to 2285. */
  public static Number millis(Instant instant) {
    BigDecimal millis =
        BigDecimal.valueOf(instant.getEpochSecond())
            .movePointRight(3)
            .add(BigDecimal.valueOf(instant.getNano(), NANO_DIGITS_OF_A_MILLI))
            .round(Decimals.PRECISION);
    return Values.plain(millis) instanceof Long whole ? whole : millis;
  }
}
