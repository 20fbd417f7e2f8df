package io.luceneug.keys;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Points;
import io.luceneug.graph.Points.Shape;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class MatchesTest {
  /** Around the sizes at which the key tree gains a level. */
  private static final int[] SIZES = {0, 1, 2, 32, 33, 64, 65, 1000, 2049};

  private interface Check {
    /** The expected nodes ascend. */
    void run(Matches matches, int[] expected) throws IOException;
  }

  @Test
  public void theEstimateIsWithinAFactorOfOneAndAHalf() throws IOException {
    inManyWindows(
        (matches, expected) -> {
          String both = matches.estimate() + " for " + expected.length;
          assertTrue(both, matches.estimate() <= 1.5 * expected.length);
          assertTrue(both, expected.length <= 1.5 * matches.estimate() + 0.5);
        });
  }

  @Test
  public void theCountIsExactAndSettlesTheEstimate() throws IOException {
    inManyWindows(
        (matches, expected) -> {
          assertEquals(expected.length, matches.count());
          assertEquals(expected.length, matches.estimate());
        });
  }

  @Test
  public void visitsEveryMatchOnce() throws IOException {
    inManyWindows(
        (matches, expected) -> {
          IntArrayList visited = new IntArrayList();
          matches.forEach(visited::add);
          assertArrayEquals(expected, visited.intStream().sorted().toArray());
        });
  }

  @Test
  public void stopsWhenTheVisitorDeclines() throws IOException {
    inManyWindows(
        (matches, expected) -> {
          IntArrayList visited = new IntArrayList();
          matches.forEach(node -> visited.add(node) && visited.size() < 3);
          assertEquals(Math.min(3, expected.length), visited.size());
        });
  }

  @Test
  public void aSampleHoldsDistinctMatchesAndIsFullWhenTheyAbound() throws IOException {
    inManyWindows(
        (matches, expected) -> {
          int[] sample = matches.sample(8);
          assertEquals(sample.length, IntStream.of(sample).distinct().count());
          assertTrue(IntStream.of(sample).allMatch(n -> Arrays.binarySearch(expected, n) >= 0));
          assertTrue(sample.length <= 8);
          assertTrue(sample.length >= Math.min(8, Math.ceilDiv(expected.length, 2)));
        });
  }

  private static void inManyWindows(Check check) throws IOException {
    Random random = new Random(1);
    for (Shape shape : Shape.values()) {
      for (int size : SIZES) {
        Points points = Points.draw(size, shape);
        KeyTree tree = new KeyTree(points.keys());
        check.run(new Matches(tree, KeyBox.ALL), points.all());
        for (Relation relation : Relation.values()) {
          for (int i = 0; i < 20; i++) {
            Interval window = i == 0 ? Interval.all() : Points.drawWindow(random);
            check.run(
                new Matches(tree, points.window(relation, window)),
                points.matches(relation, window));
          }
        }
      }
    }
  }
}
