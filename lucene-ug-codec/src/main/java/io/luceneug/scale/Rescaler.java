package io.luceneug.scale;

import io.luceneug.interval.Interval;

/**
 * Puts one interval after another on a field's scale, unless that would change it. It allocates
 * only between longs and doubles, since a segment may have millions of revisions.
 */
public final class Rescaler {
  private final Scale field;
  private Scale scale;
  private long start;
  private long end;

  public Rescaler(Scale field) {
    this.field = field;
    scale = field;
  }

  /**
   * Takes the next interval.
   *
   * @param ofTime whether it came from a timeline, so that its ticks are spans even among doubles
   */
  public void set(Scale own, boolean ofTime, long ownStart, long ownEnd) {
    scale = own;
    start = ownStart;
    end = ownEnd;
    if (own.equals(field) || !field.known()) {
      return;
    }
    if (own.doubles() || field.doubles()) {
      Interval interval =
          own.doubles() || ofTime ? own.interval(start, end) : Interval.of(start, end);
      Projection projection = Projection.of(interval, field);
      if (projection.isExact()) {
        moveTo(projection.startFloor(), projection.endFloor());
      }
    } else {
      rescaleTicks(own.unit().tick().toNanos(), field.unit().tick().toNanos());
    }
  }

  public Scale scale() {
    return scale;
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }

  /** Ticks span the time from their start to that of the tick after their end. */
  private void rescaleTicks(long from, long to) {
    boolean hasStart = !Projection.isOpen(start);
    boolean hasEnd = !Projection.isOpen(end);
    if ((!hasStart || fits(start, from, to)) && (!hasEnd || fits(end + 1, from, to))) {
      moveTo(
          hasStart ? convert(start, from, to) : start,
          hasEnd ? convert(end + 1, from, to) - 1 : end);
    }
  }

  /** Returns whether a tick of so many nanoseconds begins just when one of another length does. */
  private static boolean fits(long tick, long from, long to) {
    return from < to ? tick % (to / from) == 0 : Math.abs(tick) <= Long.MAX_VALUE / (from / to);
  }

  private static long convert(long tick, long from, long to) {
    return from < to ? tick / (to / from) : tick * (from / to);
  }

  private void moveTo(long newStart, long newEnd) {
    scale = field;
    start = newStart;
    end = newEnd;
  }
}
