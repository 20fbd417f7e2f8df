package io.luceneug.nearest;

import io.luceneug.nearest.hits.Goal;

/**
 * How far a search goes. It watches a beam of the best nodes so far, and numbers the clusters by
 * their <em>turns</em>. Hard data finds its hits late, and so searches longer by itself.
 *
 * <p>A node gets a closer look, and a cluster a visit, if an estimate that is some standard errors
 * too low could hide a hit in it. Since near vectors share their directions, which no such error
 * foresees, clusters are also visited until a multiple of the beam's mean turn, the
 * <em>patience</em>. A walk ends when it has followed the edges of the whole beam.
 *
 * @param width the beam's
 * @param effort the logarithm of the places in the beam for each hit; every margin grows with it
 * @param isGiven whether the caller chose the width
 */
public record StopRule(int width, float effort, boolean isGiven) {
  /** Fewer nodes than this say too little about where the hits lie. */
  private static final int LEAST_WATCHED = 10;

  /** These give a recall of about 0.98, where 0.95 takes two thirds of the time. */
  private static final float DEFAULT_EFFORT = 0.9f;

  private static final int DEFAULT_RUNNERS_UP = 14;

  /** All hits may lie just above a threshold, so it cannot afford to lose the borderline ones. */
  private static final float THRESHOLD_EFFORT = 1.7f;

  /**
   * Returns the rule for a goal.
   *
   * @param beamWidth 0 for the default
   * @param leastWidth a width that even the default must have
   */
  public static StopRule of(Goal goal, int beamWidth, long leastWidth) {
    long hits = Math.max(LEAST_WATCHED, goal.expectedHits());
    long width = Math.max(hits, Math.max(beamWidth, leastWidth));
    double effort = Math.log((double) width / hits);
    if (beamWidth == 0) {
      effort = Math.max(effort, goal.hasThreshold() ? THRESHOLD_EFFORT : DEFAULT_EFFORT);
      width = Math.max(width, hits + hits / 4 + DEFAULT_RUNNERS_UP);
    }
    // All hits of a later page are borderline, and no further page would show one that it missed.
    effort = goal.isLaterPage() ? Math.max(effort, DEFAULT_EFFORT) : effort;
    return new StopRule((int) Math.min(width, Integer.MAX_VALUE), (float) effort, beamWidth > 0);
  }

  /**
   * Returns the standard errors allowed for a 1-bit code. Even the least loses only 1 hit in 25.
   */
  float confidence() {
    return 0.4f + 1.6f * effort;
  }

  /** The same for a fine code. Its errors are so small that allowing for more costs little. */
  float fineConfidence() {
    return confidence() + 0.5f;
  }

  /** The same for a cluster's typical member, as an estimate of the best of its hundreds. */
  float clusterConfidence() {
    return 2.4f + confidence() / 2;
  }

  /**
   * Returns how many clusters to visit. A walk finds most of what an early end misses, and takes
   * over sooner where a scan must read full vectors.
   *
   * @param walked the chance that two hits lie in one graph that will be walked
   */
  int turns(double meanTurn, double walked, boolean onCodes) {
    double alone = 5 + 3 * effort;
    // A given beam was fitted to its data. The default must also suit hits in many small groups.
    double withCodes = isGiven ? 3.2 : 3.7;
    // Only a patience above 2 goes on by itself while hits come evenly, so the default has that.
    double beforeAWalk = onCodes ? withCodes : Math.clamp(3.2 * effort - 0.6, 1.4, 3.2);
    return (int) Math.ceil(meanTurn * (alone + walked * (beforeAWalk - alone)));
  }

  /** Returns the turn of a node that a walk found: its cluster's lies well beyond the present. */
  static int turnOfWalked(int present) {
    return 3 * present;
  }
}
