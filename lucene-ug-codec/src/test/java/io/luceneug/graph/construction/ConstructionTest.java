package io.luceneug.graph.construction;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.BeamSearch;
import io.luceneug.graph.Budget;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Points;
import io.luceneug.graph.Points.Shape;
import io.luceneug.graph.construction.paper.IterativeRepair;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.Matches;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Parameterized.Parameters;

/** What every construction must do. */
@RunWith(Parameterized.class)
public class ConstructionTest {
  private static final int SIZE = 1200;
  private static final int K = 10;
  private static final int BEAM = 32;
  private static final int ENTRIES = 8;

  private final Construction construction;
  private final Construction ofSmallDegree;

  public ConstructionTest(Construction construction, Construction ofSmallDegree) {
    this.construction = construction;
    this.ofSmallDegree = ofSmallDegree;
  }

  @Parameters(name = "{0}")
  public static List<Construction[]> constructions() {
    return List.of(
        new Construction[] {new NearLinks(96, 48), new NearLinks(4, 16)},
        new Construction[] {
          new IterativeRepair(24, 64, 96, 3, 64), new IterativeRepair(8, 16, 4, 2, 16)
        });
  }

  @Test
  public void aWalkFindsTheNearestMatchesOfEveryRelation() throws IOException {
    for (Shape shape : Shape.values()) {
      Points points = Points.draw(SIZE, shape);
      OnHeapGraph graph = points.build(construction);
      for (Relation relation : Relation.values()) {
        Random random = new Random(1);
        double recall = 0;
        int walks = 0;
        for (int i = 0; i < 100; i++) {
          Interval window = Points.drawWindow(random);
          int[] matches = points.matches(relation, window);
          // Queries scan smaller windows, so a construction need not link them up.
          if (matches.length >= Math.max(100, graph.leastWindow())) {
            recall +=
                recall(
                    points, graph, points.window(relation, window), matches, Points.vector(random));
            walks++;
          }
        }
        assertTrue(walks >= 5 || (shape == Shape.INSTANTS && relation == Relation.CONTAINS));
        assertTrue(shape + " " + relation + ": " + recall + " of " + walks, recall >= 0.97 * walks);
      }
    }
  }

  @Test
  public void aWalkWithNoWindowFindsVectorsWithAndWithoutIntervals() throws IOException {
    Points points = Points.draw(SIZE, Shape.PARTLY_MISSING);
    assertPlainRecall(points, points.build(construction));
  }

  @Test
  public void copiesOfOneVectorDoNotCutOffTheOthers() throws IOException {
    Points points = Points.draw(SIZE, Shape.EQUAL);
    Arrays.fill(points.vectors, 0, SIZE / 2, points.vectors[0]);
    OnHeapGraph graph = points.build(construction);
    int found = 0;
    for (int node = SIZE / 2; node < SIZE; node++) {
      found +=
          walk(points, graph, KeyBox.ALL, points.all(), points.vectors[node]).contains(node)
              ? 1
              : 0;
    }
    assertTrue(found + " found", found >= 0.97 * SIZE / 2);
  }

  @Test
  public void edgesAreDistinctAndWithinTheBudgetOfEachBit() throws IOException {
    OnHeapGraph graph = Points.draw(SIZE, Shape.UNIFORM).build(ofSmallDegree);
    int fullest = 0;
    for (int node = 0; node < SIZE; node++) {
      int[] edges = Points.edges(graph, node);
      assertTrue(IntStream.of(edges).allMatch(edge -> Edge.bits(edge) != 0));
      IntStream ends = IntStream.concat(IntStream.of(node), IntStream.of(edges).map(Edge::target));
      assertEquals(edges.length + 1, ends.distinct().count());
      fullest = Math.max(fullest, Points.targets(graph, node, Edge.WITHIN).size());
      fullest = Math.max(fullest, Points.targets(graph, node, Edge.CONTAINS).size());
    }
    assertEquals(ofSmallDegree.maxDegree(), fullest);
  }

  @Test
  public void theGraphDoesNotDependOnTheThreads() throws IOException {
    Points points = Points.draw(SIZE, Shape.TIED);
    Arrays.fill(points.vectors, 0, 50, points.vectors[0]);
    OnHeapGraph alone = points.build(construction);
    try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
      Workers workers =
          new Workers(
              Collections.nCopies(3, points), Collections.nCopies(3, points), threads, () -> {});
      OnHeapGraph shared = points.build(construction, workers);
      assertSameEdges(alone, shared);
    }
  }

  @Test
  public void tinyGraphsAreWhollyReachable() throws IOException {
    for (int size : new int[] {0, 1, 2, 3, 5, BEAM}) {
      Points points = Points.draw(size, Shape.UNIFORM);
      float[] target = Points.vector(new Random(1));
      assertEquals(
          points.nearestFirst(target, points.all()),
          walk(points, points.build(construction), KeyBox.ALL, points.all(), target));
    }
  }

  @Test
  public void anAbortEndsTheBuildAtOnce() throws IOException {
    Points points = Points.draw(300, Shape.UNIFORM);
    int total = checksUntilAbort(points, Integer.MAX_VALUE);
    for (int allowed : new int[] {0, total / 2, total - 1}) {
      assertEquals(allowed + 1, checksUntilAbort(points, allowed));
    }
  }

  private int checksUntilAbort(Points points, int allowed) throws IOException {
    AtomicInteger checks = new AtomicInteger();
    Workers workers =
        new Workers(
            List.of(points),
            List.of(points),
            Runnable::run,
            () -> {
              if (checks.incrementAndGet() > allowed) {
                throw new IOException("aborted");
              }
            });
    if (allowed == Integer.MAX_VALUE) {
      points.build(ofSmallDegree, workers);
    } else {
      assertThrows(IOException.class, () -> points.build(ofSmallDegree, workers));
    }
    return checks.get();
  }

  private void assertPlainRecall(Points points, OnHeapGraph graph) throws IOException {
    Random random = new Random(1);
    double recall = 0;
    for (int i = 0; i < 100; i++) {
      recall += recall(points, graph, KeyBox.ALL, points.all(), Points.vector(random)) / 100;
    }
    assertTrue("recall " + recall, recall >= 0.97);
  }

  private double recall(
      Points points, OnHeapGraph graph, KeyBox window, int[] matches, float[] target)
      throws IOException {
    List<Integer> found = walk(points, graph, window, matches, target);
    return points.nearestFirst(target, matches).stream().limit(K).filter(found::contains).count()
        / (double) K;
  }

  private List<Integer> walk(
      Points points, OnHeapGraph graph, KeyBox window, int[] matches, float[] target)
      throws IOException {
    // Near links are entered beside the answer: here at the runners-up, and so at none of the hits.
    int[] entries =
        construction instanceof NearLinks
            ? points.nearestFirst(target, matches).stream()
                .skip(Math.clamp(matches.length - 1, 0, K))
                .limit(ENTRIES)
                .mapToInt(Integer::intValue)
                .toArray()
            : new Matches(graph.tree(), window).sample(ENTRIES);
    int bit = matches.length == 0 ? Edge.WITHIN : Edge.bitFor(window, graph.tree());
    return Points.nodes(
        new BeamSearch(graph, graph.tree(), window, bit, points.scorer(target), Budget.UNLIMITED)
            .run(entries, BEAM, null));
  }

  private static void assertSameEdges(OnHeapGraph expected, OnHeapGraph actual) throws IOException {
    for (int node = 0; node < expected.size(); node++) {
      assertArrayEquals(Points.edges(expected, node), Points.edges(actual, node));
    }
  }
}
