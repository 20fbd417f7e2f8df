package io.luceneug.graph.construction;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.BeamSearch;
import io.luceneug.graph.Budget;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Points;
import io.luceneug.graph.Points.Shape;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.KeyBox;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;

/** Holds the graph that the pruner makes of all pairs to the paper's definition and theorems. */
public class PrunerTest {
  private static final int SIZE = 70;
  private static final List<Shape> SHAPES =
      List.of(Shape.UNIFORM, Shape.TIED, Shape.INSTANTS, Shape.EQUAL);
  private static final List<Integer> BITS = List.of(Edge.WITHIN, Edge.CONTAINS);

  private interface WindowCheck {
    void run(Points points, OnHeapGraph graph, KeyBox window, int bit, int[] matches)
        throws IOException;
  }

  @Test
  public void keepsExactlyTheEdgesOfTheDefinition() throws IOException {
    assertNearestEdgesOfTheDefinition(SIZE);
  }

  @Test
  public void aBudgetKeepsTheNearestEdgesOfEachBit() throws IOException {
    assertNearestEdgesOfTheDefinition(5);
  }

  @Test
  public void theMatchesOfAWindowKeepTheGraphTheyWouldHaveAlone() throws IOException {
    inManyWindows(
        (points, graph, window, bit, matches) -> {
          for (int node : matches) {
            assertEquals(
                ExactGraph.targets(points, matches, node, bit),
                neighbors(graph, node, window, bit));
          }
        });
  }

  @Test
  public void everyMatchHasANeighbourNearerToEveryOther() throws IOException {
    inManyWindows(
        (points, graph, window, bit, matches) -> {
          for (int from : matches) {
            List<Integer> neighbors = neighbors(graph, from, window, bit);
            for (int to : matches) {
              assertTrue(
                  from + " to " + to,
                  from == to
                      || neighbors.stream()
                          .anyMatch(next -> points.score(next, to) > points.score(from, to)));
            }
          }
        });
  }

  @Test
  public void aGreedyWalkReachesEveryMatch() throws IOException {
    inManyWindows(
        (points, graph, window, bit, matches) -> {
          for (int to : matches) {
            BeamSearch search =
                new BeamSearch(
                    graph,
                    graph.tree(),
                    window,
                    bit,
                    points.scorer(points.vectors[to]),
                    Budget.UNLIMITED);
            int[] entry = {matches[to % matches.length]};
            assertEquals(List.of(to), Points.nodes(search.run(entry, 1, null)));
          }
        });
  }

  @Test
  public void reportsATrueWitnessForEveryCandidateThatLosesABit() throws IOException {
    Points points = Points.draw(SIZE, Shape.UNIFORM);
    Set<Integer> accounted = new HashSet<>();
    int[] edges =
        points.prune(
            0,
            points.withoutEdges(SIZE),
            (witness, candidate, score) -> {
              assertEquals(points.score(witness, candidate), score, 0);
              assertTrue(
                  BITS.stream()
                      .anyMatch(bit -> ExactGraph.isWitness(points, 0, candidate, witness, bit)));
              accounted.add(candidate);
            });
    for (int edge : edges) {
      assertEquals(Edge.bits(edge) == Edge.BOTH, accounted.add(Edge.target(edge)));
    }
    assertEquals(SIZE - 1, accounted.size());
  }

  @Test
  public void copiesOfAVectorLeaveRoomForOtherNeighbours() throws IOException {
    Points points = Points.draw(SIZE, Shape.EQUAL);
    Arrays.fill(points.vectors, 0, SIZE / 2, points.vectors[0]);
    List<Integer> targets = Points.targets(points.pruneAll(4), 0, Edge.WITHIN);
    assertTrue(targets.toString(), targets.getFirst() < SIZE / 2 && targets.getLast() >= SIZE / 2);
  }

  private static void assertNearestEdgesOfTheDefinition(int maxDegree) throws IOException {
    for (Shape shape : SHAPES) {
      Points points = Points.draw(SIZE, shape);
      OnHeapGraph graph = points.pruneAll(maxDegree);
      for (int node : points.all()) {
        for (int bit : BITS) {
          assertEquals(
              shape + ", node " + node + ", bit " + bit,
              ExactGraph.targets(points, points.all(), node, bit).stream()
                  .limit(maxDegree)
                  .toList(),
              Points.targets(graph, node, bit));
        }
      }
    }
  }

  /** Vectors without an interval are among the nodes, and must be no witness to any match. */
  private static void inManyWindows(WindowCheck check) throws IOException {
    Random random = new Random(1);
    for (Shape shape : Shape.values()) {
      Points points = Points.draw(SIZE, shape);
      OnHeapGraph graph = points.pruneAll(SIZE);
      for (Relation relation : Relation.values()) {
        for (int i = 0; i < 12; i++) {
          Interval window = Points.drawWindow(random);
          check.run(
              points,
              graph,
              points.window(relation, window),
              Points.bit(relation),
              points.matches(relation, window));
        }
      }
    }
  }

  private static List<Integer> neighbors(OnHeapGraph graph, int node, KeyBox window, int bit)
      throws IOException {
    return Points.targets(graph, node, bit).stream()
        .filter(target -> window.admits(graph.key(target)))
        .toList();
  }
}
