package io.luceneug.embedded.entry;

import static java.time.temporal.ChronoField.DAY_OF_WEEK;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.IsoFields.WEEK_OF_WEEK_BASED_YEAR;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates and date-times of ISO 8601 and of SQL. It leaves out whatever has two readings:
 * digits alone, a zone's abbreviation such as CST, and a local time that its region skips or
 * repeats.
 *
 * <p>Which strings are times decides how they are indexed, so it is part of the store's format.
 */
final class TimeText {
  private static final Pattern FORM =
      Pattern.compile(
          """
          (?! \\d+ $ )
          (?<year> \\d{4} | [+-] \\d{4,10} (?=-) )
          (?: (?<monthAndDay> -\\d\\d?-\\d\\d? | \\d{4} )
            | -? W (?<week> \\d\\d ) -? (?<weekday> \\d )
            | -? (?<dayOfYear> \\d{3} ) )
          (?: # After a space, a fraction can only be that of a second.
              (?: T | \\x20 (?= \\d\\d?:\\d\\d (?! [.,] ) ) )
              (?<clock> \\d\\d? (?: :\\d\\d ){1,2} | (?: \\d\\d ){1,3} )
              (?: [.,] (?<fraction> \\d{0,30} ) )?
              (?: \\x20? (?<offset> Z | [+\\-\\u2212] \\d\\d? (?: :?\\d\\d ){0,2} ) )?
              (?: \\[ (?<bracketed> [^\\]]{1,64} ) ]
                | \\x20? (?<region> UTC | GMT | [a-z]{1,16} / [\\w/+-]{1,48} ) )? )?
          """,
          Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

  /** The seconds in each part of a clock's reading. */
  private static final int[] UNITS = {3600, 60, 1};

  private static final long SECONDS_OF_A_DAY = Duration.ofDays(1).toSeconds();

  private TimeText() {}

  /** Returns the instant that a string names, or null if it names none or more than one. */
  static @Nullable Instant parse(String text) {
    // Most strings of metadata are words, and this spares them the pattern.
    if (text.isEmpty() || text.charAt(0) > '9') {
      return null;
    }
    Matcher parts = FORM.matcher(text);
    try {
      return parts.matches() ? instant(parts) : null;
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  private static @Nullable Instant instant(Matcher parts) {
    LocalDateTime midnight = date(parts).atStartOfDay();
    String clock = parts.group("clock");
    if (clock == null) {
      return midnight.toInstant(ZoneOffset.UTC);
    }
    int[] reading = pairs(clock, ":");
    int hour = reading[0];
    int minute = reading.length > 1 ? reading[1] : 0;
    int second = reading.length > 2 ? reading[2] : 0;
    long nanos = nanos(parts.group("fraction"), UNITS[reading.length - 1]);
    boolean isLeapSecond = second == 60;
    LocalDateTime local =
        hour == 24 && minute == 0 && second == 0 && nanos == 0
            ? midnight.plusDays(1)
            : midnight.with(
                LocalTime.of(hour, minute, isLeapSecond ? 59 : second).plusNanos(nanos));
    List<ZoneOffset> offsets = offsets(parts, local);
    if (offsets.size() != 1) {
      return null;
    }
    // Java has no leap seconds, and reads one as the last second of the day in UTC.
    Instant instant = local.toInstant(offsets.getFirst());
    return isLeapSecond && (instant.getEpochSecond() + 1) % SECONDS_OF_A_DAY != 0 ? null : instant;
  }

  private static LocalDate date(Matcher parts) {
    int year = YEAR.checkValidIntValue(Long.parseLong(parts.group("year")));
    String monthAndDay = parts.group("monthAndDay");
    if (monthAndDay != null) {
      int[] numbers = pairs(monthAndDay.substring(monthAndDay.startsWith("-") ? 1 : 0), "-");
      return LocalDate.of(year, numbers[0], numbers[1]);
    }
    String dayOfYear = parts.group("dayOfYear");
    if (dayOfYear != null) {
      return LocalDate.ofYearDay(year, Integer.parseInt(dayOfYear));
    }
    LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
    long week = Long.parseLong(parts.group("week"));
    inFirstWeek.range(WEEK_OF_WEEK_BASED_YEAR).checkValidValue(week, WEEK_OF_WEEK_BASED_YEAR);
    return inFirstWeek
        .plusWeeks(week - 1)
        .with(DAY_OF_WEEK, Long.parseLong(parts.group("weekday")));
  }

  /** Splits at a separator or, if there is none, into numbers of two digits. */
  private static int[] pairs(String digits, String separator) {
    boolean isSeparated = digits.contains(separator);
    String[] parts = isSeparated ? digits.split(separator, -1) : new String[digits.length() / 2];
    var numbers = new int[parts.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Integer.parseInt(isSeparated ? parts[i] : digits.substring(2 * i, 2 * i + 2));
    }
    return numbers;
  }

  /** Returns the whole nanoseconds in a decimal fraction of a unit. */
  private static long nanos(@Nullable String fraction, int unitSeconds) {
    return fraction == null
        ? 0
        : new BigDecimal("0." + fraction)
            .multiply(BigDecimal.valueOf(Duration.ofSeconds(unitSeconds).toNanos()))
            .longValue();
  }

  /** Returns the offsets that the local time may have. One that is written overrules its region. */
  private static List<ZoneOffset> offsets(Matcher parts, LocalDateTime local) {
    String region = parts.group(parts.group("bracketed") == null ? "region" : "bracketed");
    ZoneId zone = region == null ? ZoneOffset.UTC : ZoneId.of(region);
    String offset = parts.group("offset");
    if (offset == null) {
      return zone.getRules().getValidOffsets(local);
    }
    String id = offset.toUpperCase(Locale.ROOT).replace('\u2212', '-');
    boolean hasShortHour = id.indexOf(':') == 2;
    return List.of(ZoneOffset.of(hasShortHour ? id.charAt(0) + "0" + id.substring(1) : id));
  }
}
