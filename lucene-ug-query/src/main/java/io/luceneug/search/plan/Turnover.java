package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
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
  static Turnover between(long[] before, long[] after, int hits) {
    int places = Math.min(PLACES_PER_HIT * hits, Math.min(before.length, after.length));
    IntOpenHashSet known = new IntOpenHashSet(places);
    for (int place = 0; place < places; place++) {
      known.add(Hit.id(before[place]));
    }
    // A node that only ties with one left out, as a copy does, has won nothing.
    float leftOut = places < after.length ? Hit.score(after[places]) : Float.NEGATIVE_INFINITY;
    int fresh = 0;
    for (int place = 0; place < places && Hit.score(after[place]) > leftOut; place++) {
      fresh += known.contains(Hit.id(after[place])) ? 0 : 1;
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
