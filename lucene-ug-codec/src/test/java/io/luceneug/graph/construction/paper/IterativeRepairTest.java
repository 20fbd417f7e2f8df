package io.luceneug.graph.construction.paper;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.graph.Hit;
import io.luceneug.graph.Points;
import io.luceneug.graph.Points.Shape;
import io.luceneug.graph.construction.Construction;
import io.luceneug.graph.construction.ExactGraph;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyTree;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

/** The parts of the paper's construction, against their definitions. */
public class IterativeRepairTest {
  @Test
  public void withEveryNodeACandidateItBuildsTheExactGraph() throws IOException {
    Points points = Points.draw(70, Shape.UNIFORM);
    for (Construction construction :
        List.of(new IterativeRepair(69, 0, 70, 1, 0), new IterativeRepair(1, 8 * 70, 70, 3, 16))) {
      Graph graph = points.build(construction);
      for (int node : points.all()) {
        for (int bit : List.of(Edge.WITHIN, Edge.CONTAINS)) {
          assertEquals(
              ExactGraph.targets(points, points.all(), node, bit),
              Points.targets(graph, node, bit));
        }
      }
    }
  }

  @Test
  public void repairsFindEdgesOfTheExactGraphThatTheCandidatesLacked() throws IOException {
    Points points = Points.draw(300, Shape.UNIFORM);
    long once = exactEdges(points, new IterativeRepair(8, 32, 300, 1, 64));
    assertEquals(once, exactEdges(points, new IterativeRepair(8, 32, 300, 3, 0)));
    assertTrue(exactEdges(points, new IterativeRepair(8, 32, 300, 3, 64)) > 1.2 * once);
  }

  @Test
  public void copiesOfOneVectorFormARing() throws IOException {
    Points points = Points.draw(200, Shape.EQUAL);
    Arrays.fill(points.vectors, points.vectors[0]);
    Graph graph = points.build(new IterativeRepair(8, 16, 8, 3, 8));
    for (int node : points.all()) {
      assertEquals(List.of((node + 1) % points.size()), Points.targets(graph, node, Edge.BOTH));
    }
  }

  @Test
  public void nnDescentFindsNearlyAllNearestNeighbours() throws IOException {
    Points points = Points.draw(2000, Shape.UNIFORM);
    NearestPools pools = NnDescent.run(points.size(), 20, points.oneWorker());
    long found = 0;
    for (int node = 0; node < 100; node++) {
      List<Integer> exact = points.nearestFirst(points.vectors[node], points.all()).subList(1, 21);
      found += drain(pools, node).stream().filter(exact::contains).count();
    }
    assertTrue(found + " of 2000", found >= 1940);
  }

  @Test
  public void aPoolKeepsTheNearestProposalsOnceEach() throws IOException {
    Points points = Points.draw(300, Shape.UNIFORM);
    NearestPools pools = new NearestPools(points.size(), 40);
    pools.fill(
        points.oneWorker(),
        IntStream.range(0, points.size()).toArray(),
        (worker, node, proposals) -> {
          proposals.add(7, node, points.score(7, node));
          proposals.add(7, node, Math.nextUp(points.score(7, node)));
        });
    assertEquals(
        points.nearestFirst(points.vectors[7], points.all()).subList(0, 40), drain(pools, 7));
  }

  @Test
  public void bothKindsOfPoolKeepTheSameWhateverTheOrderOfTheProposals() throws IOException {
    Points points = Points.draw(300, Shape.UNIFORM);
    Pools.Proposer withTiesAndRepeats =
        (worker, node, proposals) -> {
          Random random = new Random(node);
          for (int i = 0; i < 60; i++) {
            int owner = random.nextInt(points.size());
            int other = random.nextInt(points.size());
            proposals.add(owner, other, (owner * other) % 13);
          }
        };
    NearestPools sorted = new NearestPools(points.size(), 12);
    sorted.fill(
        points.oneWorker(), IntStream.range(0, points.size()).toArray(), withTiesAndRepeats);
    int[] order = sorted.orderByNearness();
    assertEquals(points.size(), IntStream.of(order).distinct().count());
    RepairPools appended = new RepairPools(points.size(), 12);
    appended.fill(points.oneWorker(), order, withTiesAndRepeats);
    for (int node = 0; node < points.size(); node++) {
      assertEquals(drain(sorted, node), drain(appended, node));
    }
  }

  @Test
  public void adjacentNodesComeFromBothSidesInEachOfTheFourOrders() {
    EndpointOrders orders =
        new EndpointOrders(
            new KeyTree(
                new long[] {
                  Key.of(5, 10), Key.of(4, 20), Key.of(6, 7), Key.of(1, 11), Key.of(9, 9)
                }));
    List<Integer> adjacent = new ArrayList<>();
    orders.forEachAdjacent(0, 8, adjacent::add);
    // By start: 3 1 0 2 4. By end: 2 4 0 3 1. By midpoint: 2 3 0 4 1. By length: 4 2 0 3 1.
    assertEquals(List.of(1, 2, 4, 3, 3, 4, 2, 3), adjacent);
  }

  private static long exactEdges(Points points, Construction construction) throws IOException {
    Graph graph = points.build(construction);
    long count = 0;
    for (int node = 0; node < 50; node++) {
      List<Integer> exact = ExactGraph.targets(points, points.all(), node, Edge.WITHIN);
      count += Points.targets(graph, node, Edge.WITHIN).stream().filter(exact::contains).count();
    }
    return count;
  }

  private static List<Integer> drain(Pools pools, int node) {
    LongArrayList hits = new LongArrayList();
    pools.drain(node, hits);
    return hits.longStream().mapToObj(Hit::id).toList();
  }
}
