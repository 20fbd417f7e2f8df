package io.luceneug.interval;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.time.Instant;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

public class IntervalTest {
  @Test
  public void openSidesAreTheExtremeLongs() {
    assertEquals(Interval.of(5, Long.MAX_VALUE), Interval.from(5));
    assertEquals(Interval.of(Long.MIN_VALUE, 5), Interval.until(5));
    assertEquals(Interval.of(5, 5), Interval.at(5));
    assertEquals(Long.MIN_VALUE, Interval.all().encodedStart());
    assertEquals(Long.MAX_VALUE, Interval.all().encodedEnd());
  }

  @Test
  public void instantsAreRoundedDownToEpochMilliseconds() {
    assertEquals(
        Interval.of(-1, 2001),
        Interval.of(Instant.ofEpochSecond(0, -1), Instant.ofEpochSecond(2, 1_999_999)));
  }

  @Test
  public void instantsBeyondALongAreRefused() {
    assertRefused("Timeline.MILLIS.halfOpen", () -> Interval.of(Instant.EPOCH, Instant.MAX));
    assertRefused("Timeline.MILLIS.halfOpen", () -> Interval.of(Instant.EPOCH, null));
    assertRefused("Timeline.MILLIS.halfOpen", () -> Interval.of(null, Instant.EPOCH));
    assertEquals(Interval.from(0), Timeline.MILLIS.halfOpen(Instant.EPOCH, null));
  }

  @Test
  public void aStartAfterItsEndIsRefused() {
    assertRefused("start (2) is after its end (1)", () -> Interval.of(2, 1));
    assertRefused("start (0.5) is after its end (0.25)", () -> Interval.ofDoubles(0.5, 0.25));
    assertRefused("after its end", () -> Interval.of(Instant.ofEpochSecond(0, 1), Instant.EPOCH));
  }

  @Test
  public void nanIsRefused() {
    assertRefused("NaN", () -> Interval.ofDoubles(Double.NaN, 1));
    assertRefused("NaN", () -> Interval.ofDoubles(1, Double.NaN));
  }

  @Test
  public void bothZerosAreOnePoint() {
    assertEquals(Interval.ofDoubles(0.0, 0.0), Interval.ofDoubles(0.0, -0.0));
    assertEquals(Interval.ofDoubles(0.0, 1).hashCode(), Interval.ofDoubles(-0.0, 1).hashCode());
  }

  @Test
  public void encodedDoublesSortAsTheDoublesDo() {
    double[] ascending = {
      Double.NEGATIVE_INFINITY,
      -Double.MAX_VALUE,
      -1,
      -Double.MIN_VALUE,
      0,
      Double.MIN_VALUE,
      1,
      Double.MAX_VALUE,
      Double.POSITIVE_INFINITY
    };
    for (int i = 1; i < ascending.length; i++) {
      Interval interval = Interval.ofDoubles(ascending[i - 1], ascending[i]);
      assertTrue(interval.toString(), interval.encodedStart() < interval.encodedEnd());
    }
  }

  @Test
  public void longsAndDoublesAreNeverEqual() {
    assertNotEquals(Interval.at(0), Interval.ofDoubles(0, 0));
    assertEquals(Interval.Kind.LONG, Interval.at(0).kind());
    assertEquals(Interval.Kind.DOUBLE, Interval.ofDoubles(0, 0).kind());
    assertEquals(Interval.Kind.ANY, Interval.all().kind());
  }

  @Test
  public void printsItsEndpointsAsTheyWereGiven() {
    assertEquals("[-3, Infinity]", Interval.from(-3).toString());
    assertEquals("[-0.5, 2.0]", Interval.ofDoubles(-0.5, 2).toString());
  }

  private static void assertRefused(String cause, ThrowingRunnable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message, message.contains(cause));
  }
}
