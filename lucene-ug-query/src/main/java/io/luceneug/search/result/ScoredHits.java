package io.luceneug.search.result;

import io.luceneug.hits.Hits;
import io.luceneug.hits.WeightedScore;
import io.luceneug.search.request.Selection;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * The hits of a search in the order of their documents, with the scores that a searcher sees.
 *
 * <p>A searcher orders hits by a float and then by document, which must come out as the order of
 * their exact scores, or the last hit of a page would be no cursor. So a product that is too small
 * for a float scores just under {@link Float#MIN_NORMAL}, and a hit that would tie with a better
 * one and come before it scores one step less.
 */
public final class ScoredHits {
  /** Eight million floats lie below this one, to keep as many hits in order. */
  private static final float UNDERFLOWED = Math.nextDown(Float.MIN_NORMAL);

  private final Hits hits;
  private final float[] scores;

  /** Each has a document in its high half, and in its low half a place among the hits. */
  private final long[] byDoc;

  /** Scores the hits that follow a cursor, or the first ones. */
  public ScoredHits(Hits hits, float boost, Selection.@Nullable Cursor after) {
    this.hits = hits;
    scores = new float[hits.size()];
    byDoc = new long[hits.size()];
    float last = after == null || after.score() <= 0 ? Float.POSITIVE_INFINITY : after.score();
    for (int place = 0; place < scores.length; place++) {
      int doc = hits.docs()[place];
      float score = hits.product(place) * boost;
      if (boost > 0 && WeightedScore.isPositive(hits.scores()[place])) {
        score = hits.scores()[place] < 0 ? UNDERFLOWED : Math.max(score, UNDERFLOWED);
      }
      if (score >= last) {
        boolean overtakes = place > 0 && doc < hits.docs()[place - 1];
        score = overtakes ? Math.max(0, Math.nextDown(last)) : last;
      }
      scores[place] = score;
      last = score;
      byDoc[place] = (long) doc << Integer.SIZE | place;
    }
    Arrays.sort(byDoc);
  }

  /** Returns the index of the first hit at or after a document. */
  int firstFrom(int doc) {
    int index = Arrays.binarySearch(byDoc, (long) doc << Integer.SIZE);
    return index < 0 ? -1 - index : index;
  }

  /** Returns a hit's document, or {@code NO_MORE_DOCS} past the last. */
  int doc(int index) {
    return index < byDoc.length ? hits.docs()[(int) byDoc[index]] : DocIdSetIterator.NO_MORE_DOCS;
  }

  float score(int index) {
    return scores[(int) byDoc[index]];
  }

  /** Returns a hit's similarity times its weight, as a float. */
  float product(int index) {
    return hits.product((int) byDoc[index]);
  }
}
