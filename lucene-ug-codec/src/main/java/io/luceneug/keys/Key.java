package io.luceneug.keys;

/**
 * A node's interval as one long: the rank of its start among the distinct starts in the high half,
 * and the rank of its end among the distinct ends in the low half. Ranks count from 1.
 */
public final class Key {
  /** The key of a vector without an interval. No region but {@link KeyBox#ALL} admits it. */
  public static final long NONE = 0;

  private Key() {}

  public static long of(int startRank, int endRank) {
    return (long) startRank << 32 | endRank;
  }

  public static int start(long key) {
    return (int) (key >>> 32);
  }

  public static int end(long key) {
    return (int) key;
  }

  public static long min(long a, long b) {
    return of(Math.min(start(a), start(b)), Math.min(end(a), end(b)));
  }

  public static long max(long a, long b) {
    return of(Math.max(start(a), start(b)), Math.max(end(a), end(b)));
  }
}
