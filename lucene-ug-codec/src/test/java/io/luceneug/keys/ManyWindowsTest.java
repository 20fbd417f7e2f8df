package io.luceneug.keys;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Test;

public class ManyWindowsTest {
  private final Random random = new Random(1);

  @Test
  public void aStaircaseAdmitsJustWhatOneOfItsWindowsDoes() throws IOException {
    for (int trial = 0; trial < 600; trial++) {
      // Both crowded and far apart, so that buckets hold many steps or none.
      long[] values =
          LongStream.concat(
                  LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE),
                  LongStream.generate(
                          () ->
                              random.nextLong() >> (random.nextBoolean() ? 58 : random.nextInt(64)))
                      .limit(60))
              .sorted()
              .toArray();
      Bounds ranges = trial % 3 == 0 ? Bounds.starts(values[9], values[40]) : Bounds.ALL;
      List<Bounds> windows = new ArrayList<>();
      for (int count = random.nextInt(30); windows.size() < count; ) {
        long[] window = pair(values, 9);
        windows.add(
            trial % 2 == 0
                ? Bounds.within(window[0], window[1])
                : Bounds.reaching(window[trial / 2 % 2], window[1 - trial / 2 % 2]));
      }
      Staircase staircase = Staircase.of(windows).and(ranges);
      NodeIntervals nodes = new NodeIntervals();
      Set<Integer> expected = new HashSet<>();
      for (int node = 0; node < 200; node++) {
        long[] interval = pair(values, 6);
        boolean admitted =
            ranges.admits(interval[0], interval[1])
                && windows.stream().anyMatch(window -> window.admits(interval[0], interval[1]));
        assertEquals(admitted, staircase.admits(interval[0], interval[1]));
        long[] other = pair(values, 6);
        Bounds box =
            new Bounds(interval[0], interval[0], interval[1], interval[1])
                .or(new Bounds(other[0], other[0], other[1], other[1]));
        assertTrue(admitted ? staircase.admitsAny(box) : !staircase.admitsAll(box));
        nodes.add(node, interval[0], interval[1]);
        if (admitted) {
          expected.add(node);
        }
      }
      RankedIntervals ranked = nodes.ranked();
      Set<Integer> found = new HashSet<>();
      new Matches(new KeyTree(ranked.keys()), staircase.among(ranked.starts(), ranked.ends()))
          .forEach(found::add);
      assertEquals(expected, found);
    }
  }

  @Test
  public void theMatchesOfRegularWindowsAreEstimatedFromFewKeys() throws IOException {
    int size = 1 << 16;
    NodeIntervals nodes = new NodeIntervals();
    IntStream.range(0, size).forEach(node -> nodes.add(node, node, node));
    RankedIntervals ranked = nodes.ranked();
    KeyTree tree = new KeyTree(ranked.keys());
    for (int width : new int[] {2, 10}) {
      List<Bounds> windows =
          IntStream.range(0, size / 32)
              .mapToObj(i -> Bounds.within(32L * i, 32L * i + width - 1))
              .toList();
      int[] reads = {0};
      Endpoints counted =
          new Endpoints() {
            @Override
            public int size() {
              return size;
            }

            @Override
            public long get(int index) {
              reads[0]++;
              return index;
            }
          };
      Matches matches = new Matches(tree, Staircase.of(windows).among(counted, ranked.ends()));
      int estimate = matches.estimate();
      assertTrue(reads[0] + " reads", reads[0] < size / 25);
      assertEquals((long) windows.size() * width, matches.count());
      assertEquals(1, (double) estimate / matches.count(), 0.5);
    }
  }

  private long[] pair(long[] values, int farthest) {
    int first = random.nextInt(values.length);
    return new long[] {
      values[first], values[Math.min(values.length - 1, first + random.nextInt(farthest))]
    };
  }
}
