package io.luceneug.hits;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class WeightedScoreTest {
  private record Weighted(float similarity, double logWeight) {
    double score() {
      return WeightedScore.of(similarity, logWeight);
    }

    double logarithm() {
      return Math.log(similarity) / Math.log(2) + logWeight;
    }
  }

  private final Random random = new Random(1);

  @Test
  public void withNoWeightTheScoreAndItsFloatAreTheSimilarity() {
    for (float similarity : new float[] {Float.MIN_NORMAL, 1e-9f, 0.3f, 1, 7e20f}) {
      assertEquals(similarity, WeightedScore.of(similarity, 0), 0);
    }
    for (float similarity : new float[] {0, Float.MIN_VALUE, 1e-40f, 0.3f, Float.MAX_VALUE}) {
      assertEquals(similarity, WeightedScore.toFloat(WeightedScore.of(similarity, 0)), 0);
    }
  }

  @Test
  public void theScoreIsTheSimilarityTimesTheWeight() {
    for (Weighted hit : draw()) {
      double product = Math.pow(2, hit.logarithm());
      assertEquals(
          hit.toString(),
          product,
          WeightedScore.toFloat(hit.score()),
          1e-6 * product + Float.MIN_VALUE);
    }
  }

  @Test
  public void scoresAreInTheOrderOfTheProductsEvenWhereAFloatUnderflows() {
    List<Weighted> hits = draw();
    assertEquals(
        hits.stream().sorted(Comparator.comparingDouble(Weighted::logarithm)).toList(),
        hits.stream().sorted(Comparator.comparingDouble(Weighted::score)).toList());
  }

  @Test
  public void aProductOfZeroIsAHitBelowAllOthers() {
    for (double zero :
        new double[] {
          WeightedScore.of(0, 0),
          WeightedScore.of(0, -500),
          WeightedScore.of(1, Double.NEGATIVE_INFINITY)
        }) {
      assertTrue(WeightedScore.NONE < zero && zero < WeightedScore.of(Float.MIN_VALUE, -1e300));
      assertEquals(0, WeightedScore.toFloat(zero), 0);
      assertEquals(0, WeightedScore.similarityFor(zero, -3), 0);
    }
  }

  @Test
  public void theSimilarityThatAScoreNeedsIsAtMostJustBelowTheOneThatGaveIt() {
    for (Weighted hit : draw()) {
      float needed = WeightedScore.similarityFor(hit.score(), hit.logWeight());
      assertTrue(
          hit + " needs " + needed,
          needed <= hit.similarity() && needed >= 0.9999 * hit.similarity());
    }
  }

  /** The products lie on both sides of the least normal float, and far below it. */
  private List<Weighted> draw() {
    double[] leastLogWeights = {0, -10, -200, -1e4, -1e9};
    return IntStream.range(0, 1000)
        .mapToObj(
            i ->
                new Weighted(
                    (float) Math.pow(2, random.nextDouble(-40, 40)),
                    random.nextDouble() * leastLogWeights[i % leastLogWeights.length]))
        .toList();
  }
}
