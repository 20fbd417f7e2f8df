package io.luceneug.embedded.search;

import static io.luceneug.embedded.match.DecayedScore.log2;

import io.luceneug.embedded.match.DecayedScore;
import io.luceneug.embedded.match.Match;
import java.util.List;

/**
 * An order that the graph can search, and that is nearly the one by cosine times weight.
 *
 * <p>With {@code h} halvings, that one is by {@code log(cosine) - h}. The graph's, with the decay
 * at a share of its rate, is by {@code log(1 + cosine) / rate - h}. The difference of the two is
 * greatest at the cosine {@code rate / (1 - rate)}, where they are tangent. So the graph's order
 * bounds the other, and closely for entries of about that cosine.
 */
record Tangent(double cosine) {
  /** At about the cosine of a good hit among text embeddings. */
  static final Tangent FIRST = new Tangent(0.5);

  /** Keeps the rate positive. */
  private static final double LEAST_COSINE = 0.01;

  Tangent {
    cosine = Math.max(cosine, LEAST_COSINE);
  }

  double rate() {
    return cosine / (1 + cosine);
  }

  /**
   * Bounds the {@link DecayedScore#log log} of the score of whatever the graph ranks after all of
   * these.
   */
  double mostLogScoreAfter(List<Match> found) {
    double most = Double.POSITIVE_INFINITY;
    for (Match hit : found) {
      double ratio = Math.max(0, 1 + hit.score().undecayed()) / (1 + cosine);
      most = Math.min(most, log2(cosine) + log2(ratio) / rate() - hit.score().halvings());
    }
    return most;
  }
}
