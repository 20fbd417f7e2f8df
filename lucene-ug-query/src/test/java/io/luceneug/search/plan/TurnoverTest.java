package io.luceneug.search.plan;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.Hit;
import java.util.stream.IntStream;
import org.junit.Test;

public class TurnoverTest {
  private static final long[] BEAM = ranked(IntStream.range(0, 60).toArray());

  @Test
  public void newRunnersUpKeepASearchGoingThoughItsHitsStay() {
    assertTrue(Turnover.between(BEAM, withNewNodes(20, 3), 10).isLow());
    assertFalse(Turnover.between(BEAM, withNewNodes(20, 4), 10).isLow());
  }

  @Test
  public void onlyThePlacesNearAWalksHitsCount() {
    assertEquals(new Turnover(10, 0), Turnover.between(BEAM, withNewNodes(10, 40), 2));
    assertEquals(Turnover.NONE, Turnover.between(BEAM, withNewNodes(0, 60), 0));
    assertEquals(Turnover.NONE, Turnover.between(new long[0], BEAM, 10));
  }

  @Test
  public void walksAreJudgedTogether() {
    Turnover small = Turnover.between(BEAM, withNewNodes(2, 1), 1);
    assertFalse(small.isLow());
    assertTrue(small.plus(Turnover.between(BEAM, BEAM, 9)).isLow());
  }

  @Test
  public void copiesThatTakeEachOthersPlacesAreNotNew() {
    long[] before = IntStream.range(100, 160).mapToLong(node -> Hit.of(node, 1)).toArray();
    long[] after = IntStream.range(0, 160).mapToLong(node -> Hit.of(node, 1)).toArray();
    assertEquals(new Turnover(50, 0), Turnover.between(before, after, 10));
  }

  private static long[] ranked(int[] nodes) {
    return IntStream.range(0, nodes.length).mapToLong(i -> Hit.of(nodes[i], -i)).toArray();
  }

  private static long[] withNewNodes(int place, int count) {
    return ranked(
        IntStream.range(0, BEAM.length + count)
            .map(i -> i < place ? i : i < place + count ? 1000 + i : i - count)
            .toArray());
  }
}
