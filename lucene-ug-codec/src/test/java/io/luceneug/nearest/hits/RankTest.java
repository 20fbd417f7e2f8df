package io.luceneug.nearest.hits;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class RankTest {
  private record Weighted(float similarity, double halvings) {
    double rank() {
      return Rank.of(similarity, halvings);
    }

    double logarithm() {
      return Math.log(similarity) / Math.log(2) - halvings;
    }
  }

  private final Random random = new Random(1);

  @Test
  public void withNoWeightTheRankAndItsScoreAreTheSimilarity() {
    for (float similarity : new float[] {Float.MIN_NORMAL, 1e-9f, 0.3f, 1, 7e20f}) {
      assertEquals(similarity, Rank.of(similarity, 0), 0);
    }
    for (float similarity : new float[] {0, Float.MIN_VALUE, 1e-40f, 0.3f, Float.MAX_VALUE}) {
      assertEquals(similarity, Rank.score(Rank.of(similarity, 0)), 0);
    }
  }

  @Test
  public void theScoreIsTheSimilarityTimesTheWeight() {
    for (Weighted hit : draw()) {
      double product = Math.pow(2, hit.logarithm());
      assertEquals(
          hit.toString(), product, Rank.score(hit.rank()), 1e-6 * product + Float.MIN_VALUE);
    }
  }

  @Test
  public void ranksAreInTheOrderOfTheProductsEvenWhereAFloatUnderflows() {
    List<Weighted> hits = draw();
    assertEquals(
        hits.stream().sorted(Comparator.comparingDouble(Weighted::logarithm)).toList(),
        hits.stream().sorted(Comparator.comparingDouble(Weighted::rank)).toList());
  }

  @Test
  public void aProductOfZeroIsAHitBelowAllOthers() {
    for (double zero :
        new double[] {Rank.of(0, 0), Rank.of(0, 500), Rank.of(1, Double.POSITIVE_INFINITY)}) {
      assertTrue(Rank.NONE < zero && zero < Rank.of(Float.MIN_VALUE, 1e300));
      assertEquals(0, Rank.score(zero), 0);
      assertEquals(0, Rank.similarityFor(zero, 3), 0);
    }
  }

  @Test
  public void theSimilarityThatARankNeedsIsAtMostJustBelowTheOneThatGaveIt() {
    for (Weighted hit : draw()) {
      float needed = Rank.similarityFor(hit.rank(), hit.halvings());
      assertTrue(
          hit + " needs " + needed,
          needed <= hit.similarity() && needed >= 0.9999 * hit.similarity());
    }
  }

  /** The products lie on both sides of the least normal float, and far below it. */
  private List<Weighted> draw() {
    double[] mostHalvings = {0, 10, 200, 1e4, 1e9};
    return IntStream.range(0, 1000)
        .mapToObj(
            i ->
                new Weighted(
                    (float) Math.pow(2, random.nextDouble(-40, 40)),
                    random.nextDouble() * mostHalvings[i % mostHalvings.length]))
        .toList();
  }
}
