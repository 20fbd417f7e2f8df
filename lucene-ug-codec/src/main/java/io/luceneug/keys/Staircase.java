package io.luceneug.keys;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * What any of several windows admits under one relation. For each start, that is one bound on the
 * end, so a test is one look-up however many windows there are.
 *
 * <p>Windows to lie within differ in their least start and greatest end. Those of the other
 * relations differ in the opposite bounds, and complementing the endpoints makes them alike.
 */
public final class Staircase {
  private final Bounds hull;

  /** All ones if the endpoints are complemented, and otherwise 0. */
  private final long flip;

  /** The least starts of the steps, and their greatest ends. Both ascend. */
  private final long[] leastStarts;

  private final long[] greatestEnds;

  /** Takes one or more windows' bounds. */
  public Staircase(List<Bounds> windows) {
    Bounds all = windows.getFirst();
    Bounds common = all;
    for (Bounds window : windows) {
      all = all.or(window);
      common = common.and(window);
    }
    hull = all;
    boolean within = all.maxStart() == common.maxStart() && all.minEnd() == common.minEnd();
    if (!within && (all.minStart() != common.minStart() || all.maxEnd() != common.maxEnd())) {
      throw new IllegalArgumentException("the windows are not of one relation");
    }
    flip = within ? 0 : -1;
    long[] starts = new long[windows.size()];
    long[] ends = new long[starts.length];
    Arrays.setAll(starts, i -> within ? windows.get(i).minStart() : ~windows.get(i).maxStart());
    Arrays.setAll(ends, i -> within ? windows.get(i).maxEnd() : ~windows.get(i).minEnd());
    LongArrays.quickSort(starts, ends);
    int steps = 0;
    for (int i = 0; i < starts.length; i++) {
      if (steps == 0 || ends[i] > ends[steps - 1]) {
        steps -= steps > 0 && starts[steps - 1] == starts[i] ? 1 : 0;
        starts[steps] = starts[i];
        ends[steps++] = ends[i];
      }
    }
    leastStarts = Arrays.copyOf(starts, steps);
    greatestEnds = Arrays.copyOf(ends, steps);
  }

  public boolean admits(long start, long end) {
    return hull.admits(start, end) && isUnderAStep(start, end);
  }

  /** Returns the keys that it admits, where ranks stand for these endpoints. */
  public Region among(Endpoints starts, Endpoints ends) throws IOException {
    KeyBox box = KeyBox.of(hull, starts, ends);
    return new Region() {
      @Override
      public KeyBox hull() {
        return box;
      }

      @Override
      public int admitted(long key) throws IOException {
        return box.admits(key) && holds(key, key) ? 1 : 0;
      }

      @Override
      public boolean admitsAll(long low, long high) throws IOException {
        return box.admitsAll(low, high) && (flip == 0 ? holds(low, high) : holds(high, low));
      }

      @Override
      public boolean admitsAny(long low, long high) throws IOException {
        long from = Key.max(low, box.low());
        long to = Key.min(high, box.high());
        return box.admitsAll(from, to)
            && box.admitsAny(from, to)
            && (flip == 0 ? holds(to, from) : holds(from, to));
      }

      // Tests the start of one key with the end of another.
      private boolean holds(long one, long other) throws IOException {
        return isUnderAStep(starts.get(Key.start(one) - 1), ends.get(Key.end(other) - 1));
      }
    };
  }

  private boolean isUnderAStep(long start, long end) {
    int found = Arrays.binarySearch(leastStarts, start ^ flip);
    int step = found >= 0 ? found : -found - 2;
    return step >= 0 && (end ^ flip) <= greatestEnds[step];
  }
}
