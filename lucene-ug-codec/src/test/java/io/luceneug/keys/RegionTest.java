package io.luceneug.keys;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Points;
import io.luceneug.graph.Points.Shape;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;

/** Staircases and regions with holes, against the relations that they stand for. */
public class RegionTest {
  private interface Check {
    /** The expected nodes ascend. */
    void run(Points points, Region region, int[] expected) throws IOException;
  }

  private final Random random = new Random(1);

  @Test
  public void aStaircaseAdmitsWhatAnyWindowDoesEvenAtTheLimitsOfLong() {
    long[] values = {
      Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1, Long.MAX_VALUE - 1, Long.MAX_VALUE
    };
    List<Interval> all = new ArrayList<>();
    for (int start = 0; start < values.length; start++) {
      for (int end = start; end < values.length; end++) {
        all.add(Interval.of(values[start], values[end]));
      }
    }
    for (Relation relation : Relation.values()) {
      for (int i = 0; i < 300; i++) {
        List<Interval> windows = random.ints(1 + i % 5, 0, all.size()).mapToObj(all::get).toList();
        Staircase staircase = Staircase.of(bounds(relation, windows));
        for (Interval interval : all) {
          assertEquals(
              interval + " " + relation + " " + windows,
              windows.stream().anyMatch(window -> relation.test(interval, window)),
              staircase.admits(interval.encodedStart(), interval.encodedEnd()));
        }
      }
    }
  }

  @Test
  public void aStaircaseRefusesWindowsOfDifferentRelations() {
    List<Bounds> windows = List.of(Bounds.within(1, 5), Bounds.reaching(2, 3));
    assertThrows(IllegalArgumentException.class, () -> Staircase.of(windows));
  }

  @Test
  public void admitsExactlyItsMatchesAndItsHullHoldsThem() throws IOException {
    inManyRegions(
        200,
        (points, region, expected) -> {
          for (int node : points.all()) {
            long key = points.keys()[node];
            boolean matches = Arrays.binarySearch(expected, node) >= 0;
            assertEquals(matches, region.admits(key));
            assertEquals(matches ? 1 : 0, region.admitted(key));
            assertTrue(!matches || region.hull().admits(key));
          }
        });
  }

  @Test
  public void whatItSaysOfABoxHoldsForEveryKeyInIt() throws IOException {
    inManyRegions(
        16,
        (points, region, expected) -> {
          for (int i = 0; i < 20; i++) {
            long one = points.keys()[random.nextInt(points.size())];
            long other = points.keys()[random.nextInt(points.size())];
            long low = Key.min(one, other);
            long high = Key.max(one, other);
            boolean all = region.admitsAll(low, high);
            boolean any = region.admitsAny(low, high);
            for (int start = Key.start(low); start <= Key.start(high); start++) {
              for (int end = Key.end(low); end <= Key.end(high); end++) {
                assertTrue(region.admits(Key.of(start, end)) ? any : !all);
              }
            }
            // Answers that were always cautious would hold, and spare no test of a key.
            if (low == high) {
              assertEquals(region.admits(low), all);
              assertEquals(region.admits(low), any);
            }
          }
        });
  }

  @Test
  public void itsMatchesAreCountedAndListedOnceEach() throws IOException {
    inManyRegions(
        500,
        (points, region, expected) -> {
          Matches matches = new Matches(new KeyTree(points.keys()), region);
          assertEquals(expected.length == 0, matches.estimate() == 0);
          assertTrue(
              IntStream.of(matches.sample(8))
                  .allMatch(node -> Arrays.binarySearch(expected, node) >= 0));
          IntArrayList visited = new IntArrayList();
          matches.forEach(visited::add);
          assertArrayEquals(expected, visited.intStream().sorted().toArray());
          assertEquals(expected.length, matches.count());
        });
  }

  private void inManyRegions(int size, Check check) throws IOException {
    for (Shape shape : Shape.values()) {
      Points points = Points.draw(size, shape);
      for (Relation relation : Relation.values()) {
        for (int i = 0; i < 24; i++) {
          List<Interval> windows = drawWindows(1 + i % 6);
          Region region = region(points, relation, windows);
          IntPredicate inside = matching(points, relation, windows);
          check.run(points, region, IntStream.range(0, size).filter(inside).toArray());

          Relation other = List.of(Relation.values()).get(random.nextInt(Relation.values().length));
          List<Interval> holes = drawWindows(1 + random.nextInt(2));
          Region hole = region(points, other, holes);
          IntPredicate outside = matching(points, other, holes).negate();
          check.run(
              points,
              region.without(hole),
              IntStream.range(0, size).filter(inside.and(outside)).toArray());
          check.run(
              points, KeyBox.ALL.without(hole), IntStream.range(0, size).filter(outside).toArray());
        }
      }
    }
  }

  private List<Interval> drawWindows(int count) {
    return Stream.generate(() -> Points.drawWindow(random)).limit(count).toList();
  }

  private static IntPredicate matching(Points points, Relation relation, List<Interval> windows) {
    return node ->
        points.intervals[node] != null
            && windows.stream().anyMatch(window -> relation.test(points.intervals[node], window));
  }

  private static Region region(Points points, Relation relation, List<Interval> windows)
      throws IOException {
    return Staircase.of(bounds(relation, windows))
        .among(points.ranked().starts(), points.ranked().ends());
  }

  private static List<Bounds> bounds(Relation relation, List<Interval> windows) {
    return windows.stream().map(window -> Points.bounds(relation, window)).toList();
  }
}
