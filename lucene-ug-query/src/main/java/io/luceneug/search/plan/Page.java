package io.luceneug.search.plan;

import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Hits;
import io.luceneug.nearest.hits.Leaders;
import io.luceneug.nearest.hits.Rank;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOFunction;

/**
 * The hits that follow a cursor, in the one order of all hits: by exact {@link Rank}, and then by
 * document. The search also finds all that come earlier. So it passes through them, and a group
 * whose best was among them does not come back with another.
 *
 * @param doc the last hit of the page before
 * @param rank that hit's
 */
record Page(int doc, double rank) {
  /** Searches for a goal's {@code k} hits. */
  Hits find(Goal goal, IOFunction<Goal, Leaders> search) throws IOException {
    // The hits of earlier pages need take no place from this one, unless they have groups: one
    // document cannot tell that its group came earlier.
    double earlier = goal.grouped() ? goal.earlier() : rank - Rank.rounding(rank);
    Hits found =
        Hits.widening(
            goal.grouped() ? (int) Math.min(2L * goal.k(), Integer.MAX_VALUE) : goal.k(),
            k -> search.apply(new Goal(k, goal.threshold(), earlier, goal.grouped())).drain(),
            hits -> following(hits, goal.k()).size() == goal.k());
    return following(found, goal.k());
  }

  private Hits following(Hits hits, int k) {
    double last = rankAmong(hits);
    int[] places =
        IntStream.range(0, hits.size())
            .filter(place -> hits.docs()[place] != doc)
            .filter(
                place ->
                    hits.ranks()[place] < last
                        || (hits.ranks()[place] == last && hits.docs()[place] > doc))
            .limit(k)
            .toArray();
    return new Hits(
        Arrays.stream(places).map(place -> hits.docs()[place]).toArray(),
        Arrays.stream(places).mapToDouble(place -> hits.ranks()[place]).toArray());
  }

  /**
   * Returns the cursor's rank as a search has rounded it, so that it still ties with its copies.
   */
  private double rankAmong(Hits hits) {
    for (int place = 0; place < hits.size(); place++) {
      if (hits.docs()[place] == doc
          && Math.abs(hits.ranks()[place] - rank) <= Rank.rounding(rank)) {
        return hits.ranks()[place];
      }
    }
    return rank;
  }
}
