package io.luceneug.nearest.hits;

/**
 * Which documents a search looks for.
 *
 * @param k the most hits, besides those of earlier pages
 * @param threshold the least {@link Rank} of a hit, or {@link Rank#NONE}
 * @param earlier the least rank of those that earlier pages may have had, or infinity
 * @param grouped whether only the best of each group counts
 */
public record Goal(int k, double threshold, double earlier, boolean grouped) {
  /** With a threshold, a search starts out as if for this many hits. */
  private static final int FIRST_HITS_ABOVE_THRESHOLD = 10;

  public static Goal nearest(int k) {
    return new Goal(k, Rank.NONE, Double.POSITIVE_INFINITY, false);
  }

  public boolean hasThreshold() {
    return threshold != Rank.NONE;
  }

  public boolean isLaterPage() {
    return earlier != Double.POSITIVE_INFINITY;
  }

  /** Returns the number of hits that a search is first sized for. */
  public int expectedHits() {
    return hasThreshold() ? Math.min(k, FIRST_HITS_ABOVE_THRESHOLD) : k;
  }
}
