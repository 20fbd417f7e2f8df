package io.luceneug.search.plan;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;

/**
 * How many of the best places in some beams a wider walk has given to new nodes. A few hits may
 * stay the same by chance while nearer ones are still hidden; their runners-up seldom do.
 */
record Turnover(int places, int fresh) {
  static final Turnover NONE = new Turnover(0, 0);

  private static final int PLACES_PER_HIT = 5;
  private static final int PLACES_PER_FRESH_IF_LOW = 16;

  /** Compares two beams of one walk, best first, of which the later holds so many of the hits. */
  static Turnover between(int[] before, int[] after, int hits) {
    int places = Math.min(PLACES_PER_HIT * hits, Math.min(before.length, after.length));
    IntOpenHashSet known = new IntOpenHashSet(before, 0, places);
    int fresh = 0;
    for (int place = 0; place < places; place++) {
      fresh += known.contains(after[place]) ? 0 : 1;
    }
    return new Turnover(places, fresh);
  }

  Turnover plus(Turnover other) {
    return new Turnover(places + other.places, fresh + other.fresh);
  }

  boolean isLow() {
    return fresh <= places / PLACES_PER_FRESH_IF_LOW;
  }
}
