package io.luceneug.keys;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.List;

/**
 * A relation and a window in the space of {@link Key}s. Every relation bounds one rank from below
 * and the other from above; flipping the bits of the former makes both upper bounds, so one
 * subtraction tests both.
 *
 * @param bits the bits of the edges that a search in this window follows
 * @param flip the half of a key that is bounded from below
 * @param limit the greatest admitted value of each half of a flipped key
 */
public record Window(int bits, long flip, long limit) implements Region {
  /** The bit of the relation "within". */
  public static final int WITHIN = 1;

  /** The bit of the relations "contains" and "overlaps". */
  public static final int CONTAINS = 2;

  private static final long FLIP_START = Key.of(Integer.MAX_VALUE, 0);
  private static final long FLIP_END = Key.of(0, Integer.MAX_VALUE);
  private static final long UNBOUNDED = FLIP_START | FLIP_END;
  private static final long GUARDS = ~UNBOUNDED;

  /** Admits every node, with or without an interval. */
  public static final Window ALL = new Window(WITHIN, FLIP_START, UNBOUNDED);

  /** Translates a window on endpoint values into one on their ranks. */
  public static Window of(Relation relation, Interval window, Endpoints starts, Endpoints ends)
      throws IOException {
    long from = window.encodedStart();
    long to = window.encodedEnd();
    return switch (relation) {
      case WITHIN -> tightest(WITHIN, Key.of(starts.ceilingRank(from), ends.floorRank(to)));
      case CONTAINS -> tightest(CONTAINS, Key.of(starts.floorRank(from), ends.ceilingRank(to)));
      case OVERLAPS -> tightest(CONTAINS, Key.of(starts.floorRank(to), ends.ceilingRank(from)));
    };
  }

  /** Returns the tightest window of one bit's relation that admits the key. */
  public static Window tightest(int bit, long key) {
    long flip = bit == WITHIN ? FLIP_START : FLIP_END;
    return new Window(bit, flip, key ^ flip);
  }

  /** Returns this window with both bounds moved outwards by {@code slack} ranks. */
  public Window loosened(int slack) {
    int start = (int) Math.min(Integer.MAX_VALUE, (long) Key.start(limit) + slack);
    int end = (int) Math.min(Integer.MAX_VALUE, (long) Key.end(limit) + slack);
    return new Window(bits, flip, Key.of(start, end));
  }

  /** Returns how far this window must be {@link #loosened} to admit the key. */
  public int slack(long key) {
    long flipped = key ^ flip;
    return Math.max(
        0, Math.max(Key.start(flipped) - Key.start(limit), Key.end(flipped) - Key.end(limit)));
  }

  @Override
  public List<Window> windows() {
    return List.of(this);
  }

  @Override
  public boolean unbounded() {
    return limit == UNBOUNDED;
  }

  @Override
  public int admitted(long key) {
    long unborrowed = (limit | GUARDS) - (key ^ flip);
    return (int) (unborrowed >>> 63 & unborrowed >>> 31);
  }

  @Override
  public boolean admitsAll(long low, long high) {
    return admits((low & flip) | (high & ~flip));
  }

  @Override
  public boolean admitsAny(long low, long high) {
    return admits((high & flip) | (low & ~flip));
  }
}
