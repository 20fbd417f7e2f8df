package io.luceneug.keys;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Points;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Test;

public class KeyBoxTest {
  private static final long MIN = Long.MIN_VALUE;
  private static final long MAX = Long.MAX_VALUE;
  private static final List<Interval> WINDOWS =
      allPairs(MIN, MIN + 1, -3, -2, -1, 0, 1, 2, 3, MAX - 1, MAX);

  @Test
  public void admitsWhatTheRelationDoesOnAndBetweenEndpoints() throws IOException {
    assertAgreement(allPairs(-2, 0, 2), WINDOWS);
  }

  @Test
  public void admitsWhatTheRelationDoesAtTheLimitsOfLong() throws IOException {
    assertAgreement(allPairs(MIN, -2, 0, 2, MAX), WINDOWS);
  }

  @Test
  public void admitsWhatTheRelationDoesForDoubles() throws IOException {
    double[] values = {Double.NEGATIVE_INFINITY, -1.5, -0.0, 0.0, 2.5, Double.POSITIVE_INFINITY};
    List<Interval> intervals = new ArrayList<>();
    for (int start = 0; start < values.length; start++) {
      for (int end = start; end < values.length; end++) {
        intervals.add(Interval.ofDoubles(values[start], values[end]));
      }
    }
    assertAgreement(intervals, intervals);
  }

  @Test
  public void admitsNothingWhereNoVectorHasAnInterval() throws IOException {
    assertAgreement(List.of(), WINDOWS);
  }

  @Test
  public void theBoxOfAllAdmitsEveryKey() {
    assertTrue(KeyBox.ALL.admits(Key.NONE));
    assertTrue(KeyBox.ALL.admits(Key.of(1, Edge.MAX_NODES)));
    assertTrue(KeyBox.ALL.admits(Key.of(Edge.MAX_NODES, 1)));
  }

  /** The last node has no interval. */
  private static void assertAgreement(List<Interval> intervals, List<Interval> windows)
      throws IOException {
    int size = intervals.size() + 1;
    Points points = new Points(new float[size][], intervals.toArray(new Interval[size]));
    for (Relation relation : Relation.values()) {
      for (Interval bounds : windows) {
        KeyBox window = points.window(relation, bounds);
        assertArrayEquals(
            relation + " " + bounds,
            points.matches(relation, bounds),
            IntStream.range(0, size).filter(node -> window.admits(points.keys()[node])).toArray());
      }
    }
  }

  private static List<Interval> allPairs(long... ascending) {
    List<Interval> intervals = new ArrayList<>();
    for (int start = 0; start < ascending.length; start++) {
      for (int end = start; end < ascending.length; end++) {
        intervals.add(Interval.of(ascending[start], ascending[end]));
      }
    }
    return intervals;
  }
}
