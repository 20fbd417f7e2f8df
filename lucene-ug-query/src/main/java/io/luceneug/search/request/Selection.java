package io.luceneug.search.request;

import org.jspecify.annotations.Nullable;

/**
 * Which of the matches are hits.
 *
 * @param k the most hits to return
 * @param maxHits a bound on {@code k} that a threshold does not lift
 * @param minSimilarity the least score of a hit; negative infinity unless it has replaced {@code k}
 * @param after the last hit of the page before
 */
public record Selection(
    int k,
    int maxHits,
    float minSimilarity,
    @Nullable Grouping grouping,
    @Nullable Weighting weighting,
    @Nullable Cursor after) {

  /** A hit as the searcher returned it. */
  public record Cursor(int doc, float score) {}

  static Selection nearest(int k) {
    return new Selection(k, Integer.MAX_VALUE, Float.NEGATIVE_INFINITY, null, null, null);
  }

  public boolean hasThreshold() {
    return minSimilarity != Float.NEGATIVE_INFINITY;
  }

  public Selection withMaxHits(int maxHits) {
    return new Selection(
        hasThreshold() ? maxHits : Math.min(k, maxHits),
        maxHits,
        minSimilarity,
        grouping,
        weighting,
        after);
  }

  public Selection withMinSimilarity(float minSimilarity) {
    return new Selection(maxHits, maxHits, minSimilarity, grouping, weighting, after);
  }

  public Selection withGrouping(Grouping grouping) {
    return new Selection(k, maxHits, minSimilarity, grouping, weighting, after);
  }

  public Selection withWeighting(Weighting weighting) {
    return new Selection(k, maxHits, minSimilarity, grouping, weighting, after);
  }

  public Selection withCursor(Cursor after) {
    return new Selection(k, maxHits, minSimilarity, grouping, weighting, after);
  }

  /** Returns which documents are hits, in words. */
  public String describe() {
    return (hasThreshold() ? "similarity at least " + minSimilarity : "nearest " + k)
        + (maxHits == Integer.MAX_VALUE ? "" : ", at most " + maxHits)
        + (grouping == null ? "" : ", " + grouping.describe())
        + (weighting == null ? "" : ", weighted by " + weighting)
        + (after == null ? "" : ", after document " + after.doc + " with score " + after.score);
  }
}
