package io.luceneug.keys;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What any of some windows admits under one relation. For each start, that is one bound on the end,
 * so a test is one look-up however many windows there are. Threads may share it.
 *
 * <p>Windows to lie within differ in their least start and greatest end. Those of the other
 * relations differ in the opposite bounds, and complementing the endpoints makes them alike.
 */
public final class Staircase {

  private static final Bounds NOTHING = Bounds.starts(Long.MAX_VALUE, Long.MIN_VALUE);

  private final Bounds hull;

  /** Null if the hull is all that there is to test. */
  private final @Nullable Steps steps;

  private Staircase(Bounds hull, @Nullable Steps steps) {
    this.hull = hull;
    this.steps = steps;
  }

  /** Takes the bounds of any number of windows, which differ only as those of one relation do. */
  public static Staircase of(List<Bounds> windows) {
    if (windows.size() <= 1) {
      return new Staircase(windows.isEmpty() ? NOTHING : windows.getFirst(), null);
    }
    Bounds all = windows.getFirst();
    Bounds common = all;
    for (Bounds window : windows) {
      all = all.or(window);
      common = common.and(window);
    }
    boolean within = all.maxStart() == common.maxStart() && all.minEnd() == common.minEnd();
    if (!within && (all.minStart() != common.minStart() || all.maxEnd() != common.maxEnd())) {
      throw new IllegalArgumentException("the windows are not of one relation");
    }
    Steps steps = new Steps(windows, within);
    return new Staircase(all, steps.count == 1 ? null : steps);
  }

  /** Returns the part of it that lies inside some bounds. */
  public Staircase and(Bounds bounds) {
    return new Staircase(hull.and(bounds), steps);
  }

  /** Returns true only if it admits no interval. */
  public boolean isEmpty() {
    return hull.isEmpty();
  }

  public boolean admits(long start, long end) {
    return hull.admits(start, end) && (steps == null || steps.cover(start, end));
  }

  /** Returns true only if it admits every interval that a box does. */
  public boolean admitsAll(Bounds box) {
    return hull.and(box).equals(box)
        && (steps == null
            || (steps.cover(box.minStart(), box.maxEnd())
                && steps.cover(box.maxStart(), box.minEnd())));
  }

  /** Returns false only if it admits no interval that a box does. */
  public boolean admitsAny(Bounds box) {
    Bounds common = hull.and(box);
    return !common.isEmpty()
        && (steps == null
            || steps.cover(common.minStart(), common.maxEnd())
            || steps.cover(common.maxStart(), common.minEnd()));
  }

  /** Returns the keys that it admits, where ranks stand for these endpoints. */
  public Region among(Endpoints starts, Endpoints ends) throws IOException {
    KeyBox box = KeyBox.of(hull, starts, ends);
    return steps == null ? box : new Ranked(box, steps, starts, ends);
  }

  private record Ranked(KeyBox hull, Steps steps, Endpoints starts, Endpoints ends)
      implements Region {
    @Override
    public int admitted(long key) throws IOException {
      return hull.admits(key) && holds(key, key) ? 1 : 0;
    }

    @Override
    public boolean admitsAll(long low, long high) throws IOException {
      return hull.admitsAll(low, high) && (steps.flip == 0 ? holds(low, high) : holds(high, low));
    }

    @Override
    public boolean admitsAny(long low, long high) throws IOException {
      long from = Key.max(low, hull.low());
      long to = Key.min(high, hull.high());
      return hull.admitsAll(from, to)
          && hull.admitsAny(from, to)
          && (steps.flip == 0 ? holds(to, from) : holds(from, to));
    }

    /** Tests the start of one key with the end of another. */
    private boolean holds(long one, long other) throws IOException {
      return steps.cover(starts.get(Key.start(one) - 1), ends.get(Key.end(other) - 1));
    }
  }

  /** The windows that no other makes needless. */
  private static final class Steps {
    /** All ones if the endpoints are complemented, and otherwise 0. */
    private final long flip;

    /** The least start of each step, and its greatest end. Both ascend. */
    private final long[] starts;

    private final long[] ends;
    private final int count;

    /**
     * Buckets of equal width divide the starts from the second on, as the first may be open. This
     * has the first step that begins in or after each, so even windows need no search.
     */
    private final int[] firstSteps;

    private final int shift;

    Steps(List<Bounds> windows, boolean within) {
      flip = within ? 0 : -1;
      starts = new long[windows.size()];
      ends = new long[starts.length];
      boolean sorted = true;
      for (int i = 0; i < starts.length; i++) {
        Bounds window = windows.get(within ? i : starts.length - 1 - i);
        starts[i] = within ? window.minStart() : ~window.maxStart();
        ends[i] = within ? window.maxEnd() : ~window.minEnd();
        sorted &= i == 0 || starts[i - 1] <= starts[i];
      }
      if (!sorted) {
        LongArrays.quickSort(starts, ends);
      }
      int kept = 1;
      for (int i = 1; i < starts.length; i++) {
        if (ends[i] > ends[kept - 1]) {
          kept -= starts[kept - 1] == starts[i] ? 1 : 0;
          starts[kept] = starts[i];
          ends[kept++] = ends[i];
        }
      }
      count = kept;
      long span = count == 1 ? 0 : starts[count - 1] - starts[1];
      shift = Math.max(0, Long.numberOfLeadingZeros(count) - Long.numberOfLeadingZeros(span));
      firstSteps = new int[(int) (span >>> shift) + 2];
      for (int bucket = 0, step = 1; bucket < firstSteps.length; bucket++) {
        while (step < count && bucketOf(starts[step]) < bucket) {
          step++;
        }
        firstSteps[bucket] = step;
      }
    }

    boolean cover(long start, long end) {
      long own = start ^ flip;
      if (own < starts[1]) {
        return own >= starts[0] && (end ^ flip) <= ends[0];
      }
      int bucket = bucketOf(Math.min(own, starts[count - 1]));
      int found = Arrays.binarySearch(starts, firstSteps[bucket], firstSteps[bucket + 1], own);
      return (end ^ flip) <= ends[found >= 0 ? found : -found - 2];
    }

    private int bucketOf(long start) {
      return (int) ((start - starts[1]) >>> shift);
    }
  }
}
