package io.luceneug.keys;

/** The least and the greatest encoded start, and the same of the end, that an interval may have. */
public record Bounds(long minStart, long maxStart, long minEnd, long maxEnd) {
  public static final Bounds ALL =
      new Bounds(Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE);

  public static Bounds starts(long min, long max) {
    return new Bounds(min, max, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public static Bounds ends(long min, long max) {
    return new Bounds(Long.MIN_VALUE, Long.MAX_VALUE, min, max);
  }

  public static Bounds within(long minStart, long maxEnd) {
    return new Bounds(minStart, Long.MAX_VALUE, Long.MIN_VALUE, maxEnd);
  }

  public static Bounds reaching(long maxStart, long minEnd) {
    return new Bounds(Long.MIN_VALUE, maxStart, minEnd, Long.MAX_VALUE);
  }

  public Bounds and(Bounds other) {
    return new Bounds(
        Math.max(minStart, other.minStart),
        Math.min(maxStart, other.maxStart),
        Math.max(minEnd, other.minEnd),
        Math.min(maxEnd, other.maxEnd));
  }

  /** Returns the least bounds that hold both. */
  Bounds or(Bounds other) {
    return new Bounds(
        Math.min(minStart, other.minStart),
        Math.max(maxStart, other.maxStart),
        Math.min(minEnd, other.minEnd),
        Math.max(maxEnd, other.maxEnd));
  }

  public boolean admits(long start, long end) {
    return start >= minStart && start <= maxStart && end >= minEnd && end <= maxEnd;
  }

  /** Returns whether no interval could be admitted. */
  public boolean isEmpty() {
    return minStart > maxStart || minEnd > maxEnd || minStart > maxEnd;
  }
}
