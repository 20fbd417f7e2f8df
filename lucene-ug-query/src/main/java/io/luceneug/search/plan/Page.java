package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.nearest.hits.Goal;
import io.luceneug.nearest.hits.Hits;
import io.luceneug.nearest.hits.Leaders;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.search.request.Selection;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOFunction;

/**
 * Finds the hits that follow the last of an earlier page. The search also finds all that may have
 * come earlier. So it passes through them, and a group whose best was among them does not come back
 * with another.
 *
 * @param boost what the searcher multiplied the cursor's score by
 */
record Page(Selection.Cursor cursor, float boost) {
  /**
   * Sums in another order, as the JVM's compilers may choose, differ by no more than this share.
   */
  private static final float ROUNDING = 1e-5f;

  private static final int GROWTH = 4;

  /** Searches for a goal's {@code k} hits. */
  Hits find(Goal goal, IOFunction<Goal, Leaders> search) throws IOException {
    if (goal.grouped()) {
      return findGroups(goal, search);
    }
    float last = boost > 0 ? cursor.score() / boost * (1 - ROUNDING) : 0;
    double earlier = last >= Float.MIN_NORMAL ? last : Rank.NONE;
    // An earlier hit whose estimate was far too low takes a place from this page. So a short page
    // is
    // the last only if a search for more finds no more.
    int found = -1;
    for (long depth = goal.k(); ; depth *= GROWTH) {
      int k = (int) Math.min(depth, Integer.MAX_VALUE);
      Hits page =
          after(search.apply(new Goal(k, goal.threshold(), earlier, false)).drain(), goal.k());
      if (page.size() == goal.k() || page.size() <= found) {
        return page;
      }
      found = page.size();
    }
  }

  /**
   * One document cannot tell that its group came earlier, so a floor that left the earlier groups
   * out of its count could rise too far. They are counted, in searches that go ever deeper.
   */
  private Hits findGroups(Goal goal, IOFunction<Goal, Leaders> search) throws IOException {
    for (long depth = 2L * goal.k(); ; depth *= 2) {
      int k = (int) Math.min(depth, Integer.MAX_VALUE);
      Hits hits = search.apply(new Goal(k, goal.threshold(), goal.earlier(), true)).drain();
      Hits page = after(hits, goal.k());
      if (page.size() == goal.k() || hits.size() < k) {
        return page;
      }
    }
  }

  private Hits after(Hits hits, int k) {
    float last = cursor.score();
    int lastPlace = -1;
    for (int place = 0; place < hits.size(); place++) {
      float score = hits.score(place) * boost;
      if (hits.docs()[place] == cursor.doc() && Math.abs(score - last) <= ROUNDING * last) {
        last = score;
        lastPlace = place;
      }
    }
    // Scores too small for a float tie although their ranks differ. A searcher then orders a page
    // by document, so its last hit tells only which page it was.
    boolean byPlace =
        lastPlace >= 0
            && hits.ranks()[lastPlace] < 0
            && hits.ranks()[lastPlace] > -Double.MAX_VALUE;
    long limit = Hit.of(cursor.doc(), last);
    long first = byPlace ? (lastPlace / k + 1L) * k : 0;
    int[] places =
        IntStream.range((int) Math.min(first, hits.size()), hits.size())
            .filter(
                place ->
                    byPlace || (hits.docs()[place] != cursor.doc() && isAfter(hits, place, limit)))
            .limit(k)
            .toArray();
    return new Hits(
        Arrays.stream(places).map(place -> hits.docs()[place]).toArray(),
        Arrays.stream(places).mapToDouble(place -> hits.ranks()[place]).toArray());
  }

  private boolean isAfter(Hits hits, int place, long limit) {
    return Hit.of(hits.docs()[place], hits.score(place) * boost) < limit;
  }
}
