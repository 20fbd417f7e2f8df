package io.luceneug.embedded.entry;

import static java.time.ZoneOffset.UTC;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/**
 * Puts numbers and times on one axis, where a time is its epoch milliseconds. One without a zone is
 * in UTC, and a date is its first instant.
 */
public final class Endpoints {
  /** What an endpoint may be, for an error's advice. */
  public static final String CHOICES = "a number, an Instant, a Date or an ISO 8601 string";

  private static final int NANO_DIGITS_OF_A_MILLI = 6;

  private Endpoints() {}

  /**
   * Returns a value's place on the axis, or null if it has none. It is a {@linkplain Values#plain
   * plain number}, or a {@link BigDecimal} for a time between two milliseconds.
   */
  @SuppressWarnings("JavaUtilDate") // Users' metadata has them.
  public static @Nullable Number numberOf(Object value) {
    return switch (value) {
      case Number number -> Double.isNaN(number.doubleValue()) ? null : Values.plain(number);
      case Date date -> Long.valueOf(date.getTime());
      case Instant instant -> millis(instant);
      case OffsetDateTime time -> millis(time.toInstant());
      case ZonedDateTime time -> millis(time.toInstant());
      case LocalDateTime time -> millis(time.toInstant(UTC));
      case LocalDate date -> millis(date.atStartOfDay().toInstant(UTC));
      case String text -> parse(text);
      default -> null;
    };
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

  private static @Nullable Number parse(String text) {
    try {
      return numberOf(
          text.indexOf(':') < 0
              ? LocalDate.parse(text)
              : DateTimeFormatter.ISO_DATE_TIME.parseBest(
                  text, ZonedDateTime::from, LocalDateTime::from));
    } catch (DateTimeParseException notATime) {
      return null;
    }
  }
}
