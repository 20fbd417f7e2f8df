package io.luceneug.graph.search;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Points;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class BeamTest {
  @Test
  public void keepsTheHighestScoresAndAmongTiesTheLowestNodes() throws IOException {
    Random random = new Random(1);
    int[] scores = random.ints(200, -20, 20).toArray();
    List<Integer> nodes = new ArrayList<>(IntStream.range(0, scores.length).boxed().toList());
    List<Integer> best = nodes.stream().sorted(Comparator.comparingInt(n -> -scores[n])).toList();
    for (int width : new int[] {1, 2, 17, 200, 300}) {
      Collections.shuffle(nodes, random);
      Beam beam = new Beam(width, null);
      for (int node : nodes) {
        beam.offer(node, (float) scores[node]);
      }
      assertEquals(best.stream().limit(width).toList(), Points.nodes(beam));
    }
  }

  @Test
  public void hasNoFloorUntilFullAndThenItsWorstScore() throws IOException {
    Beam beam = new Beam(2, null);
    beam.offer(0, 5);
    assertEquals(Float.NEGATIVE_INFINITY, beam.floor(), 0);
    beam.offer(1, 3);
    assertEquals(3, beam.floor(), 0);
    beam.offer(2, 7);
    assertEquals(5, beam.floor(), 0);
  }

  @Test
  public void letsAWalkPassThroughNodesThatItDoesNotAccept() throws IOException {
    Beam beam = new Beam(1, node -> node == 1);
    assertTrue(beam.offer(0, 9));
    assertTrue(beam.offer(1, 1));
    assertEquals(List.of(1), Points.nodes(beam));
  }

  @Test
  public void aBuildersBeamLeavesMostOfItsRoomToDistinctScores() throws IOException {
    Beam beam = Beam.ofDistinctScores(16);
    for (int copy = 0; copy < 100; copy++) {
      beam.offer(copy, 1);
    }
    assertFalse(beam.offer(100, 1));
    for (int node = 101; node < 200; node++) {
      beam.offer(node, 1f / node);
    }
    assertEquals(16, beam.size());
    assertTrue(Points.nodes(beam).stream().filter(node -> node > 100).count() > 8);
  }
}
