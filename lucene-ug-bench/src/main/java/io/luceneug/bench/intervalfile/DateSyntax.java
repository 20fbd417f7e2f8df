package io.luceneug.bench.intervalfile;

import io.luceneug.bench.intervalfile.Hints.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates, with a time and an offset or without, as epoch milliseconds. No offset means UTC. */
final class DateSyntax {
  private static final String TIME =
      "(?:(?:T|,?\\h+)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
          + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?\\h*(?<half>[AP]M)?"
          + "\\h*(?:Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?)?";
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String DAY = "(?<day>\\d\\d?)";
  private static final String MONTH = "(?<month>\\d\\d?)";
  private static final String MONTH_NAME = "(?<month>[A-Z]{3,9})\\.?";

  private static final List<Pattern> UNAMBIGUOUS =
      List.of(
          pattern(YEAR + "[-/.]" + MONTH + "[-/.]" + DAY),
          pattern(DAY + "[-\\h]" + MONTH_NAME + "[-\\h]" + YEAR),
          pattern(MONTH_NAME + "\\h" + DAY + ",?\\h" + YEAR));
  private static final Pattern DAY_FIRST = pattern(DAY + "[-/.]" + MONTH + "[-/.]" + YEAR);
  private static final Pattern MONTH_FIRST = pattern(MONTH + "[-/.]" + DAY + "[-/.]" + YEAR);

  private DateSyntax() {}

  /** Whether it has the form of a date, even of one that never was. */
  static boolean isDate(String text) {
    return match(text, DateOrder.DMY).isPresent();
  }

  static Optional<Long> parse(String text, DateOrder order) {
    try {
      return match(text, order).map(DateSyntax::epochMillis);
    } catch (DateTimeException noSuchDate) {
      return Optional.empty();
    }
  }

  private static Optional<Matcher> match(String text, DateOrder order) {
    Pattern local = order == DateOrder.DMY ? DAY_FIRST : MONTH_FIRST;
    return Stream.concat(UNAMBIGUOUS.stream(), Stream.of(local))
        .map(pattern -> pattern.matcher(text))
        .filter(Matcher::matches)
        .findFirst();
  }

  private static long epochMillis(Matcher parts) {
    LocalDate date =
        LocalDate.of(number(parts, "year"), month(parts.group("month")), number(parts, "day"));
    int hour = hour(number(parts, "hour"), parts.group("half"));
    LocalTime time = LocalTime.of(hour, number(parts, "minute"), number(parts, "second"));
    String fraction = parts.group("fraction") == null ? "" : parts.group("fraction");
    String offset = parts.group("offset") == null ? "Z" : parts.group("offset");
    return date.toEpochSecond(time, ZoneOffset.of(offset)) * 1000
        + Integer.parseInt((fraction + "000").substring(0, 3));
  }

  private static int hour(int hour, @Nullable String half) {
    if (half == null) {
      return hour;
    }
    if (hour > 12) {
      throw new DateTimeException(hour + " " + half);
    }
    return hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
  }

  private static Month month(String text) {
    if (NumberSyntax.isDigits(text)) {
      return Month.of(Integer.parseInt(text));
    }
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(text));
  }

  private static int number(Matcher parts, String name) {
    return parts.group(name) == null ? 0 : Integer.parseInt(parts.group(name));
  }

  private static Pattern pattern(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
  }
}
