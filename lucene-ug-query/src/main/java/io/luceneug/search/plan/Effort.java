package io.luceneug.search.plan;

import io.luceneug.search.request.KnnRequest;

/**
 * One pass of a search over an index, and how its beam is shared among the walks.
 *
 * @param beamWidth the beam that a lone walk over all matches would have
 * @param expectedHits the hits that this beam is meant to find
 * @param matches the candidates of all walks together
 * @param widens whether a pass of twice the width will follow
 */
record Effort(long beamWidth, int expectedHits, long matches, boolean widens) {
  /** How many standard deviations above its expected share of the hits a walk begins with. */
  private static final double SHARE_MARGIN = 3;

  private static final int MIN_WIDTH = 4;

  /** Returns the first pass. */
  static Effort first(KnnRequest request, long matches) {
    int hits = request.expectedHits();
    if (request.beamWidth() > 0) {
      return new Effort(Math.max(hits, request.beamWidth()), hits, matches, false);
    }
    // The width that recall needs grows about as the fourth root of the matches.
    long width = Math.max(24, (long) (2 * Math.pow((double) matches, 0.25)));
    return new Effort(Math.max(hits, width), hits, matches, true);
  }

  Effort atLeast(long width) {
    return new Effort(Math.max(width, beamWidth), expectedHits, matches, widens);
  }

  Effort doubled() {
    return new Effort(2 * beamWidth, expectedHits, matches, false);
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
