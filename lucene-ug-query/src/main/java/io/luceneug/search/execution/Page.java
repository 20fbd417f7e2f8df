package io.luceneug.search.execution;

import io.luceneug.hits.Goal;
import io.luceneug.hits.Hits;
import io.luceneug.hits.TopHits;
import io.luceneug.hits.WeightedScore;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOFunction;

/**
 * The hits that follow a cursor, in the one order of all hits: by exact {@link WeightedScore}, and
 * then by document. The search also finds all that come earlier. So it passes through them, and a
 * group whose best was among them does not come back with another.
 *
 * @param doc the last hit of the page before
 * @param score that hit's
 */
record Page(int doc, double score) {
  /** Searches for a goal's {@code k} hits. */
  Hits find(Goal goal, IOFunction<Goal, TopHits> search) throws IOException {
    // The hits of earlier pages need take no place from this one, unless they have groups: one
    // document cannot tell that its group came earlier.
    double earlier = goal.grouped() ? goal.earlier() : score - WeightedScore.rounding(score);
    Hits found =
        Hits.widening(
            goal.grouped() ? (int) Math.min(2L * goal.k(), Integer.MAX_VALUE) : goal.k(),
            k -> search.apply(goal.page(k, earlier)).drain(),
            hits -> following(hits, goal.k()).size() == goal.k());
    return following(found, goal.k());
  }

  private Hits following(Hits hits, int k) {
    double last = scoreAmong(hits);
    int[] places =
        IntStream.range(0, hits.size())
            .filter(place -> hits.docs()[place] != doc)
            .filter(
                place ->
                    hits.scores()[place] < last
                        || (hits.scores()[place] == last && hits.docs()[place] > doc))
            .limit(k)
            .toArray();
    return new Hits(
        Arrays.stream(places).map(place -> hits.docs()[place]).toArray(),
        Arrays.stream(places).mapToDouble(place -> hits.scores()[place]).toArray());
  }

  /**
   * Returns the cursor's score as a search has rounded it, so that it still ties with its copies.
   */
  private double scoreAmong(Hits hits) {
    for (int place = 0; place < hits.size(); place++) {
      if (hits.docs()[place] == doc
          && Math.abs(hits.scores()[place] - score) <= WeightedScore.rounding(score)) {
        return hits.scores()[place];
      }
    }
    return score;
  }
}
