package io.luceneug.graph;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Points.Shape;
import io.luceneug.graph.construction.OnHeapGraph;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.KeyTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.Test;

public class BeamSearchTest {
  private static final Interval BOUNDS = Interval.of(Points.SPAN / 8, Points.SPAN);

  private final Points points = Points.draw(250, Shape.UNIFORM);
  private final OnHeapGraph graph = points.pruneAll(points.size());
  private final int[] matches = points.matches(Relation.WITHIN, BOUNDS);
  private final float[] target = Points.vector(new Random(1));
  private final IntArrayList scored = new IntArrayList();

  public BeamSearchTest() throws IOException {}

  @Test
  public void aBeamAsWideAsTheWindowFindsEveryMatchAndScoresEachOnce() throws IOException {
    assertEquals(points.nearestFirst(target, matches), run(matches.length, Budget.UNLIMITED, null));
    assertEquals(matches.length, scored.size());
  }

  @Test
  public void returnsTheBestOfWhatItScored() throws IOException {
    for (int width = 1; width < matches.length; width *= 2) {
      scored.clear();
      List<Integer> found = run(width, Budget.UNLIMITED, null);
      assertEquals(points.nearestFirst(target, scored.toIntArray()).subList(0, width), found);
    }
  }

  @Test
  public void aNarrowBeamScoresFewOfTheMatches() throws IOException {
    run(1, Budget.UNLIMITED, null);
    assertTrue(scored.size() + " of " + matches.length, scored.size() < matches.length / 2);
  }

  @Test
  public void stopsAtItsBudgetWithTheBestSoFar() throws IOException {
    List<Integer> found = run(50, wanted -> Math.min(wanted, 20 - scored.size()), null);
    assertEquals(20, scored.size());
    assertEquals(points.nearestFirst(target, scored.toIntArray()), found);
  }

  @Test
  public void passesThroughNodesThatItDoesNotAccept() throws IOException {
    int farthest = points.nearestFirst(target, matches).getLast();
    assertEquals(List.of(farthest), run(1, Budget.UNLIMITED, node -> node == farthest));
  }

  @Test
  public void anEdgeWithTheWrongBitNeitherLeadsToANodeNorHidesIt() throws IOException {
    OnHeapGraph small = new OnHeapGraph(new KeyTree(new long[4]), 4, 0);
    int[] first = {Edge.of(2, Edge.CONTAINS), Edge.of(3, Edge.CONTAINS), Edge.of(1, Edge.WITHIN)};
    small.setEdges(0, first);
    small.setEdges(1, new int[] {Edge.of(2, Edge.WITHIN)});
    BeamSearch search =
        new BeamSearch(small, small.tree(), KeyBox.ALL, Edge.WITHIN, this::score, Budget.UNLIMITED);
    search.run(new int[] {0}, 4, null);
    assertEquals(List.of(0, 1, 2), scored);
    assertEquals(2, search.edgesFollowed());
  }

  @Test
  public void aWindowThatLeavesAnIntervalOutIsWalkedByTheBitOfItsRelation() throws IOException {
    Random random = new Random(1);
    for (Relation relation : Relation.values()) {
      for (int i = 0; i < 100; i++) {
        Interval window = Points.drawWindow(random);
        boolean leavesOut = points.matches(relation, window).length < points.size();
        assertEquals(
            relation + " " + window,
            leavesOut ? Points.bit(relation) : Edge.WITHIN,
            Edge.bitFor(points.window(relation, window), graph.tree()));
      }
    }
  }

  private List<Integer> run(int width, Budget budget, NodeFilter accepted) throws IOException {
    KeyBox window = points.window(Relation.WITHIN, BOUNDS);
    BeamSearch search =
        new BeamSearch(graph, graph.tree(), window, Edge.WITHIN, this::score, budget);
    return Points.nodes(search.run(new int[] {matches[0]}, width, accepted));
  }

  private void score(int[] nodes, float[] scores, int count) throws IOException {
    scored.addElements(scored.size(), nodes, 0, count);
    points.scorer(target).score(nodes, scores, count);
  }
}
