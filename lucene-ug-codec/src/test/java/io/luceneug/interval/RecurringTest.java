package io.luceneug.interval;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

public class RecurringTest {
  private static final Set<DayOfWeek> DAILY = Set.of(DayOfWeek.values());
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  @Test
  public void theChosenDaysKeepTheirHoursAcrossAChangeOfTheClocks() {
    assertEquals(
        List.of(
            utc("2024-03-29T08:00", "2024-03-29T16:00"),
            utc("2024-04-01T07:00", "2024-04-01T15:00")),
        Timeline.MICROS.recurring(
            LocalDate.parse("2024-03-29"),
            LocalDate.parse("2024-04-01"),
            Set.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
            LocalTime.of(9, 0),
            LocalTime.of(17, 0),
            PARIS));
  }

  @Test
  public void aNightEndsOnTheNextDayAndIsAsLongAsTheClocksMakeIt() {
    assertEquals(
        List.of(utc("2024-03-30T21:00", "2024-03-31T04:00")),
        on("2024-03-30", "22:00", "06:00", PARIS));
    assertEquals(
        List.of(utc("2024-10-26T20:00", "2024-10-27T05:00")),
        on("2024-10-26", "22:00", "06:00", PARIS));
    assertEquals(
        List.of(utc("2024-10-26T22:00", "2024-10-27T23:00")),
        on("2024-10-27", "00:00", "00:00", PARIS));
  }

  @Test
  public void aSkippedOrRepeatedTimeCountsFromWhenTheClocksFirstReachIt() {
    assertEquals(
        List.of(utc("2024-03-31T01:00", "2024-03-31T01:15")),
        on("2024-03-31", "02:30", "03:15", PARIS));
    assertEquals(List.of(), on("2024-03-31", "02:10", "02:50", PARIS));
    assertEquals(List.of(), on("2011-12-30", "09:00", "17:00", ZoneId.of("Pacific/Apia")));
    assertEquals(
        List.of(utc("2024-10-27T00:30", "2024-10-27T02:00")),
        on("2024-10-27", "02:30", "03:00", PARIS));
  }

  @Test
  public void mistakesAndTheLimitAreNamed() {
    LocalDate day = LocalDate.parse("2024-01-01");
    assertEquals(100_000, noons(day, day.plusDays(99_999), DAILY).size());
    assertEquals(List.of(), noons(day, LocalDate.MAX.minusDays(1), Set.of()));
    assertRefused("more than 100000", () -> noons(day, day.plusYears(1_000_000), DAILY));
    assertRefused("is after its end", () -> noons(day, day.minusDays(1), DAILY));
    assertRefused("must be given", () -> noons(day, day, null));
  }

  private static List<Interval> noons(LocalDate first, LocalDate last, Set<DayOfWeek> days) {
    return Timeline.MILLIS.recurring(
        first, last, days, LocalTime.NOON, LocalTime.NOON, ZoneOffset.UTC);
  }

  private static List<Interval> on(String day, String from, String until, ZoneId zone) {
    return Timeline.MICROS.recurring(
        LocalDate.parse(day),
        LocalDate.parse(day),
        DAILY,
        LocalTime.parse(from),
        LocalTime.parse(until),
        zone);
  }

  private static Interval utc(String start, String end) {
    return Timeline.MICROS.halfOpen(Instant.parse(start + ":00Z"), Instant.parse(end + ":00Z"));
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(cause));
  }
}
