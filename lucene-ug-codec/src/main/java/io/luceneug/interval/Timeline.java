package io.luceneug.interval;

import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes intervals of time, counted in ticks of one unit since the epoch.
 *
 * <p>A tick stands for all the time that it spans, and an instant for the tick that it falls in. A
 * field records the unit of its documents, and a window in another unit is converted exactly: a
 * fact that ends at a microsecond is still valid one nanosecond before. A field of plain longs or
 * doubles counts milliseconds.
 */
public enum Timeline {
  /** Milliseconds, as {@link Interval#of(Instant, Instant)} counts. */
  MILLIS(1_000_000),
  /** Microseconds. */
  MICROS(1_000),
  /** Nanoseconds, which reach from the year 1678 to 2261. */
  NANOS(1);

  private static final long NANOS_PER_SECOND = 1_000_000_000;

  /** As many as a query takes windows. */
  private static final int MAX_PERIODS = 100_000;

  private final long nanos;
  private final Duration length;

  Timeline(long nanos) {
    this.nanos = nanos;
    length = Duration.ofNanos(nanos);
  }

  /** Returns the length of one tick. */
  public Duration tick() {
    return length;
  }

  /**
   * Returns the tick that an instant falls in.
   *
   * @throws IllegalArgumentException if the instant is null or beyond this timeline's reach
   */
  public Interval at(Instant instant) {
    if (instant == null) {
      throw new IllegalArgumentException("the instant is null; use halfOpen for an open side");
    }
    long tick = tickOf(instant);
    return of(tick, tick);
  }

  /**
   * Returns the time from {@code start} until just before {@code end}. Both are rounded down to a
   * tick, so an interval that ends when another starts neither overlaps it nor leaves a gap.
   *
   * @param start null for no beginning
   * @param end null for no end
   * @throws IllegalArgumentException unless the end falls in a later tick than the start, or if
   *     either is beyond this timeline's reach
   */
  public Interval halfOpen(@Nullable Instant start, @Nullable Instant end) {
    long first = start == null ? Long.MIN_VALUE : tickOf(start);
    long last = end == null ? Long.MAX_VALUE : tickOf(end) - 1;
    if (start != null && end != null && first > last) {
      throw new IllegalArgumentException(
          "the half-open interval from "
              + start
              + " to "
              + end
              + (start.isBefore(end)
                  ? " lies inside one tick of " + this + "; use a finer timeline"
                  : " is empty; its end must be after its start"));
    }
    return of(first, last);
  }

  /**
   * Returns all of the days from {@code first} to {@code last} in a time zone, both included.
   *
   * @throws IllegalArgumentException if an argument is null, the last day is before the first, or
   *     either is beyond this timeline's reach
   */
  public Interval days(LocalDate first, LocalDate last, ZoneId zone) {
    if (first == null || last == null || zone == null) {
      throw new IllegalArgumentException(
          "both days and the zone must be given, got "
              + first
              + ", "
              + last
              + " and "
              + zone
              + "; use halfOpen for an open side");
    }
    if (first.isAfter(last)) {
      throw Interval.reversed(first, last);
    }
    if (last.equals(LocalDate.MAX)) {
      throw beyondReach(last);
    }
    return halfOpen(
        first.atStartOfDay(zone).toInstant(), last.plusDays(1).atStartOfDay(zone).toInstant());
  }

  /**
   * Returns a half-open period for each of some days of the week, from the day {@code first} to the
   * day {@code last}, in order. A period begins when the zone's clocks first reach {@code from} on
   * its day. It ends when they first reach {@code until}, on the next day if that is not after
   * {@code from}.
   *
   * <p>So a period is shorter or longer if the clocks change during it, and is left out if they
   * skip all of it.
   *
   * @throws IllegalArgumentException if an argument is null, the last day is before the first,
   *     either is beyond this timeline's reach, or there would be more than 100,000 periods
   */
  public List<Interval> recurring(
      LocalDate first,
      LocalDate last,
      Set<DayOfWeek> days,
      LocalTime from,
      LocalTime until,
      ZoneId zone) {
    if (first == null
        || last == null
        || days == null
        || days.stream().anyMatch(Objects::isNull)
        || from == null
        || until == null
        || zone == null) {
      throw new IllegalArgumentException(
          "both days, the days of the week, both times and the zone must be given, got "
              + Arrays.asList(first, last, days, from, until, zone));
    }
    if (first.isAfter(last)) {
      throw Interval.reversed(first, last);
    }
    if (last.equals(LocalDate.MAX)) {
      throw beyondReach(last);
    }
    List<Interval> periods = new ArrayList<>();
    for (LocalDate day = first; !days.isEmpty() && !day.isAfter(last); day = day.plusDays(1)) {
      if (days.contains(day.getDayOfWeek())) {
        Instant start = firstReached(day.atTime(from), zone);
        Instant end = firstReached(day.plusDays(until.isAfter(from) ? 0 : 1).atTime(until), zone);
        if (start.isBefore(end)) {
          periods.add(halfOpen(start, end));
        }
        if (periods.size() > MAX_PERIODS) {
          throw new IllegalArgumentException(
              "from "
                  + first
                  + " to "
                  + last
                  + " there are more than "
                  + MAX_PERIODS
                  + " periods, which is the most that a query takes; ask for fewer days");
        }
      }
    }
    return List.copyOf(periods);
  }

  private static Instant firstReached(LocalDateTime time, ZoneId zone) {
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    return change != null && change.isGap() ? change.getInstant() : time.atZone(zone).toInstant();
  }

  /**
   * Returns the ticks from {@code first} to {@code last}, both included. The extreme longs leave a
   * side open.
   *
   * @throws IllegalArgumentException if the first is after the last
   */
  public Interval of(long first, long last) {
    return Interval.ofLongs(first, last, this);
  }

  /** Returns the instant at which a tick begins. */
  public Instant instant(long tick) {
    long perSecond = NANOS_PER_SECOND / nanos;
    return Instant.ofEpochSecond(
        Math.floorDiv(tick, perSecond), Math.floorMod(tick, perSecond) * nanos);
  }

  /** Returns the first or the last nanosecond of a tick. An open side lies beyond every tick. */
  BigInteger nanosecond(long tick, boolean last) {
    if (tick == Long.MIN_VALUE || tick == Long.MAX_VALUE) {
      return BigInteger.valueOf(tick).shiftLeft(Long.SIZE);
    }
    return BigInteger.valueOf(tick)
        .multiply(BigInteger.valueOf(nanos))
        .add(BigInteger.valueOf(last ? nanos - 1 : 0));
  }

  private long tickOf(Instant instant) {
    long perSecond = NANOS_PER_SECOND / nanos;
    // Whole seconds at both ends are left out, so that no tick is taken for an open side.
    if (Math.abs(instant.getEpochSecond()) >= Long.MAX_VALUE / perSecond) {
      throw beyondReach(instant);
    }
    return instant.getEpochSecond() * perSecond + instant.getNano() / nanos;
  }

  private IllegalArgumentException beyondReach(Object time) {
    return new IllegalArgumentException(
        time + " is beyond the reach of " + this + "; pass null to halfOpen for an open side");
  }
}
