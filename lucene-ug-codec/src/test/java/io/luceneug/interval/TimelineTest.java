package io.luceneug.interval;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.Test;

public class TimelineTest {
  private static final Instant NOON = Instant.parse("2024-03-31T12:00:00.123456789Z");

  @Test
  public void aFactEndsJustWhenItsSuccessorBegins() {
    for (Timeline documents : Timeline.values()) {
      Instant change = documents.instant(documents.at(NOON).start());
      Interval ended = documents.halfOpen(null, NOON);
      Interval successor = documents.halfOpen(NOON, null);
      assertFalse(Relation.OVERLAPS.test(ended, successor));
      assertTrue(Relation.CONTAINS.test(ended, Timeline.NANOS.at(change.minusNanos(1))));
      assertFalse(Relation.OVERLAPS.test(ended, Timeline.NANOS.at(change)));
      assertTrue(Relation.CONTAINS.test(successor, Timeline.NANOS.at(change)));
    }
  }

  @Test
  public void instantsBeforeTheEpochRoundDown() {
    assertEquals(-1, Timeline.MICROS.at(Instant.EPOCH.minusNanos(1)).start());
    assertEquals(Instant.EPOCH.minusNanos(1000), Timeline.MICROS.instant(-1));
  }

  @Test
  public void aDayFollowsItsZonesClockChange() {
    LocalDate day = LocalDate.of(2024, 3, 31);
    Interval hours = Timeline.MILLIS.days(day, day, ZoneId.of("Europe/Berlin"));
    assertEquals(Instant.parse("2024-03-30T23:00:00Z").toEpochMilli(), hours.start());
    assertEquals(Duration.ofHours(23).toMillis(), hours.end() + 1 - hours.start());
  }

  @Test
  public void plainLongsEqualMillisecondsAndNoOtherUnit() {
    assertEquals(Interval.at(NOON.toEpochMilli()), Interval.of(NOON, NOON));
    assertEquals(Timeline.MILLIS, Interval.of(NOON, NOON).timeline());
    assertNotEquals(Interval.of(1, 2), Timeline.MICROS.of(1, 2));
    assertEquals(Interval.of(1, 4), Interval.halfOpen(1, 5));
    assertEquals(Interval.from(1), Interval.halfOpen(1, Long.MAX_VALUE));
    assertEquals(Double.POSITIVE_INFINITY, Interval.from(1).endAsDouble(), 0);
    assertEquals(-2.5, Interval.ofDoubles(-2.5, 0).startAsDouble(), 0);
    assertThrows(IllegalStateException.class, Interval.ofDoubles(0, 1)::start);
  }

  @Test
  public void whatIsNoIntervalIsRefusedWithTheReason() {
    assertRefused("is empty", () -> Interval.halfOpen(5, 5));
    assertRefused("is empty", () -> Timeline.MILLIS.halfOpen(NOON, NOON));
    assertRefused("finer timeline", () -> Timeline.MILLIS.halfOpen(NOON, NOON.plusNanos(5)));
    assertRefused(
        "beyond the reach", () -> Timeline.NANOS.at(Instant.parse("2263-01-01T00:00:00Z")));
    assertRefused("beyond the reach", () -> Timeline.MILLIS.halfOpen(NOON, Instant.MAX));
    assertRefused(
        "beyond the reach",
        () -> Timeline.MILLIS.days(LocalDate.EPOCH, LocalDate.MAX, ZoneOffset.UTC));
    assertRefused(
        "after its end",
        () -> Timeline.MILLIS.days(LocalDate.EPOCH.plusDays(1), LocalDate.EPOCH, ZoneOffset.UTC));
    assertRefused("null", () -> Timeline.MICROS.at(null));
  }

  private static void assertRefused(String reason, Runnable call) {
    String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
    assertTrue(message, message.contains(reason));
  }
}
