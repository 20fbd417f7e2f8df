package io.luceneug.hits;

/**
 * Which documents a search looks for.
 *
 * @param k the most hits, besides those of earlier pages
 * @param threshold the least {@link WeightedScore} of a hit, or {@link WeightedScore#NONE}
 * @param earlier the least score that a hit of an earlier page may have, or infinity
 * @param grouped whether only the best of each group counts
 * @param weighted whether a decay weights the similarities
 */
public record Goal(int k, double threshold, double earlier, boolean grouped, boolean weighted) {
  public static Goal nearest(int k) {
    return new Goal(k, WeightedScore.NONE, Double.POSITIVE_INFINITY, false, false);
  }

  public Goal page(int k, double earlier) {
    return new Goal(k, threshold, earlier, grouped, weighted);
  }

  public boolean hasThreshold() {
    return threshold != WeightedScore.NONE;
  }

  public boolean isLaterPage() {
    return earlier != Double.POSITIVE_INFINITY;
  }
}
