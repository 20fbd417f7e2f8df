package io.luceneug.search.plan;

import io.luceneug.graph.nearest.Costs;
import io.luceneug.graph.nearest.Pass;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Tuning;

/**
 * One pass of a search over an index, and how its beam is shared among the walks.
 *
 * @param beamWidth the beam that a lone walk over all matches would have
 * @param expectedHits the hits that this beam is meant to find
 * @param matches the candidates of all walks together
 * @param widens whether a wider pass will follow
 * @param confidence see {@link Pass}
 * @param isExact whether every match is to be scored exactly
 */
record Effort(
    long beamWidth,
    int expectedHits,
    long matches,
    boolean widens,
    float confidence,
    boolean isExact) {
  /** How many standard deviations above its expected share of the hits a walk begins with. */
  private static final double SHARE_MARGIN = 3;

  private static final int MIN_WIDTH = 4;

  /**
   * Smaller steps stop sooner on an easy target, but may take a pause in the hits for their end.
   */
  private static final double WIDENING = 1.5;

  /** So few matches in the whole index are not worth any risk. */
  private static final int ALWAYS_EXACT = 150;

  /**
   * All hits may lie just above a threshold, as copies of the target do, and share one code and its
   * error. So a threshold cannot afford to lose the borderline hits that a top k does.
   */
  private static final float THRESHOLD_CONFIDENCE = 3;

  /** Returns the first pass. */
  static Effort first(KnnRequest request, long matches) {
    Tuning tuning = request.tuning();
    int hits = request.selection().expectedHits();
    boolean fixed = tuning.beamWidth() > 0;
    // The width that recall needs grows about as the fourth root of the matches.
    long width =
        fixed ? tuning.beamWidth() : Math.max(24, (long) (2 * Math.pow((double) matches, 0.25)));
    long oversampled = (long) Math.ceil(hits * Math.max(1.0, tuning.oversampling()));
    width = Math.max(width, oversampled);
    float confidence =
        fixed
            ? Pass.confidence(width, hits, matches)
            : Math.max(
                request.selection().hasThreshold() ? THRESHOLD_CONFIDENCE : Pass.DEFAULT_CONFIDENCE,
                Pass.confidence(oversampled, hits, matches));
    boolean exact =
        tuning.exact() || matches <= Math.max(ALWAYS_EXACT, width) || width > Costs.MAX_WALK_WIDTH;
    return new Effort(width, hits, matches, !fixed, confidence, exact);
  }

  /** Returns the next pass. A threshold may have found more hits than were expected. */
  Effort widened(int found) {
    int hits = Math.max(expectedHits, found);
    long width = (long) (WIDENING * (beamWidth - expectedHits + hits));
    return new Effort(width, hits, matches, false, confidence, isExact);
  }

  /**
   * Returns the width that a walk which begins with this one is priced at. A default one often
   * widens twice, and a scan that costs as much misses less.
   */
  long finalWidth(long width) {
    return widens ? (long) (WIDENING * WIDENING * width) : width;
  }

  /** Returns the beam of a walk over some of the matches, if the nearest are spread evenly. */
  long share(long candidates) {
    double part = Math.min(1, candidates / (double) matches);
    double hits = expectedHits * part;
    // Room beyond the hits is for getting out of dead ends, which even a small graph has.
    double room = (beamWidth - expectedHits) * Math.cbrt(part);
    long width = (long) Math.ceil(hits + SHARE_MARGIN * Math.sqrt(hits * (1 - part)) + room);
    return Math.min(beamWidth, Math.max(MIN_WIDTH, width));
  }

  /** Returns the beam of a walk that has turned out to hold this many of the nearest. */
  long earned(int hits) {
    return Math.min(Math.ceilDiv(hits * beamWidth, expectedHits), hits + beamWidth - expectedHits);
  }
}
