package io.luceneug.graph.search;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.graph.Points;
import io.luceneug.graph.Points.Shape;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.Window;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.Test;

public class WalkTest {
  private static final Interval BOUNDS = Interval.of(Points.SPAN / 8, Points.SPAN);

  private final Points points = Points.draw(250, Shape.UNIFORM);
  private final Layer graph = points.pruneAll(points.size());
  private final int[] matches = points.matches(Relation.WITHIN, BOUNDS);
  private final float[] target = Points.vector(new Random(1));
  private final IntArrayList scored = new IntArrayList();

  public WalkTest() throws IOException {}

  @Test
  public void widenedStepByStepItFindsEveryMatchAndScoresEachOnce() throws IOException {
    Walk walk = walk(Budget.UNLIMITED);
    for (int width = 1; width < matches.length; width *= 2) {
      Beam beam = run(walk, width);
      assertEquals(
          points.nearestFirst(target, scored.toIntArray()).subList(0, width), Points.nodes(beam));
    }
    Beam beam = run(walk, matches.length);
    assertEquals(points.nearestFirst(target, matches), Points.nodes(beam));
    assertEquals(matches.length, scored.size());
  }

  @Test
  public void aNarrowBeamScoresFewOfTheMatches() throws IOException {
    run(walk(Budget.UNLIMITED), 1);
    assertTrue(scored.size() + " of " + matches.length, scored.size() < matches.length / 2);
  }

  @Test
  public void runningAgainAtTheSameWidthScoresNothing() throws IOException {
    Walk walk = walk(Budget.UNLIMITED);
    Beam first = run(walk, 5);
    scored.clear();
    Beam second = run(walk, 5);
    assertEquals(Points.nodes(first), Points.nodes(second));
    assertEquals(List.of(), scored);
    assertFalse(walk.stopped());
  }

  @Test
  public void stopsAtItsBudgetWithTheBestSoFar() throws IOException {
    Walk walk = walk(wanted -> Math.min(wanted, 20 - scored.size()));
    Beam beam = run(walk, 50);
    assertTrue(walk.stopped());
    assertEquals(20, scored.size());
    assertEquals(points.nearestFirst(target, scored.toIntArray()), Points.nodes(beam));
  }

  @Test
  public void anEdgeWithTheWrongBitNeitherLeadsToANodeNorHidesIt() throws IOException {
    OnHeapLayer layer = new OnHeapLayer(new KeyTree(new long[4]), 4, 0, null);
    int[] first = {Edge.of(2, Edge.CONTAINS), Edge.of(3, Edge.CONTAINS), Edge.of(1, Edge.WITHIN)};
    layer.setEdges(0, first);
    layer.setEdges(1, new int[] {Edge.of(2, Edge.WITHIN)});
    Walk walk = new Walk(layer, Window.ALL, this::score, Budget.UNLIMITED);
    walk.enter(new int[] {0});
    run(walk, 4);
    assertEquals(List.of(0, 1, 2), scored);
  }

  private static Beam run(Walk walk, int width) throws IOException {
    Beam beam = new Beam(width, null);
    walk.run(beam, width, Integer.MAX_VALUE);
    return beam;
  }

  private Walk walk(Budget budget) throws IOException {
    Walk walk = new Walk(graph, points.window(Relation.WITHIN, BOUNDS), this::score, budget);
    walk.enter(new int[] {matches[0]});
    return walk;
  }

  private void score(int[] nodes, float[] scores, int count) throws IOException {
    scored.addElements(scored.size(), nodes, 0, count);
    points.scorer(target).score(nodes, scores, count);
  }
}
