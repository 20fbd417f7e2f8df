package io.luceneug.bench.workload;

import io.luceneug.bench.data.Intervals;
import io.luceneug.interval.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws windows. Each begins at a random endpoint of the data, and ends where it matches the wanted
 * share of a sample, or as near to it as that place allows.
 */
public final class Windows {
  private static final long SEED = 11;

  /** Puts a window of 0.5% within about 7% of its share. */
  private static final int SAMPLE_SIZE = 40_000;

  /** How often a window that runs off the end of the data is placed again. */
  private static final int PLACEMENTS = 50;

  private final Intervals byStart;
  private final Intervals byEnd;

  public Windows(Intervals intervals) {
    int[] sample =
        intervals.size() <= SAMPLE_SIZE
            ? IntStream.range(0, intervals.size()).toArray()
            : new Random(SEED).ints(SAMPLE_SIZE, 0, intervals.size()).toArray();
    byStart = sorted(intervals, sample, Comparator.comparingLong(intervals::start));
    byEnd = sorted(intervals, sample, Comparator.comparingLong(intervals::end));
  }

  public List<Interval> draw(Shape shape, int count) {
    var random = new Random(SEED + shape.name().hashCode());
    return Stream.generate(() -> draw(shape, random)).limit(count).toList();
  }

  private Interval draw(Shape shape, Random random) {
    Intervals.Kind kind = byEnd.kind();
    int wanted = (int) Math.max(1, Math.round(shape.share() * byEnd.size()));
    for (int placement = 1; ; placement++) {
      int row = random.nextInt(byEnd.size());
      long start = random.nextBoolean() ? byEnd.start(row) : byEnd.end(row);
      End end =
          switch (shape.relation()) {
            case WITHIN -> endOfWithin(start, wanted);
            case CONTAINS -> endOfContains(start, wanted);
            case OVERLAPS -> endOfOverlaps(start, wanted);
          };
      if ((end.fits() && !kind.isOpen(start)) || placement == PLACEMENTS) {
        return kind.decode(start, Math.max(start, end.value()));
      }
    }
  }

  private record End(long value, boolean fits) {}

  /** An open end would admit every open interval at once, so a window stops short of it. */
  private End endOfWithin(long start, int wanted) {
    long end = start;
    int found = 0;
    for (int i = 0; i < byEnd.size() && found < wanted; i++) {
      if (byEnd.start(i) >= start && !byEnd.kind().isOpen(byEnd.end(i))) {
        end = byEnd.end(i);
        found++;
      }
    }
    return new End(end, found == wanted);
  }

  /** Where even a point is contained by too few, the window is that point. */
  private End endOfContains(long start, int wanted) {
    int found = 0;
    for (int i = byEnd.size() - 1; i >= 0 && byEnd.end(i) > start; i--) {
      if (byEnd.start(i) <= start && ++found == wanted) {
        return new End(byEnd.end(i), true);
      }
    }
    return new End(start, true);
  }

  /** Where even a point overlaps too many, the end falls before the start: a point again. */
  private End endOfOverlaps(long start, int wanted) {
    int found = 0;
    for (int i = 0; i < byStart.size(); i++) {
      if (byStart.end(i) >= start && ++found == wanted) {
        return new End(byStart.start(i), true);
      }
    }
    return new End(byStart.start(byStart.size() - 1), false);
  }

  private static Intervals sorted(Intervals intervals, int[] rows, Comparator<Integer> order) {
    return intervals.select(IntStream.of(rows).boxed().sorted(order).mapToInt(i -> i).toArray());
  }
}
