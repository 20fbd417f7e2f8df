package io.luceneug.keys;

import java.io.IOException;

/**
 * The keys between two corners, which is what one window admits under any relation. One subtraction
 * compares both halves of a key: a half that borrows loses the guard bit above it.
 *
 * @param low the least start rank and the least end rank, as a {@link Key}
 * @param high the greatest of each
 */
public record KeyBox(long low, long high) implements Region {
  private static final long GREATEST = Key.of(Integer.MAX_VALUE, Integer.MAX_VALUE);
  private static final long GUARDS = ~GREATEST;

  /** Admits every node, with or without an interval. */
  public static final KeyBox ALL = new KeyBox(Key.NONE, GREATEST);

  /** Translates bounds on endpoint values into bounds on their ranks. */
  public static KeyBox of(Bounds bounds, Endpoints starts, Endpoints ends) throws IOException {
    return new KeyBox(
        Key.of(starts.ceilingRank(bounds.minStart()), ends.ceilingRank(bounds.minEnd())),
        Key.of(starts.floorRank(bounds.maxStart()), ends.floorRank(bounds.maxEnd())));
  }

  @Override
  public KeyBox hull() {
    return this;
  }

  @Override
  public boolean unbounded() {
    return low == Key.NONE;
  }

  @Override
  public boolean admits(long key) {
    return admitted(key) != 0;
  }

  @Override
  public int admitted(long key) {
    return atMost(low, key) & atMost(key, high);
  }

  @Override
  public boolean admitsAll(long from, long to) {
    return (atMost(low, from) & atMost(to, high)) != 0;
  }

  @Override
  public boolean admitsAny(long from, long to) {
    return (atMost(low, to) & atMost(from, high)) != 0;
  }

  private static int atMost(long key, long limit) {
    long unborrowed = (limit | GUARDS) - key;
    return (int) (unborrowed >>> 63 & unborrowed >>> 31);
  }
}
