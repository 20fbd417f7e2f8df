package io.luceneug.search.result;

import io.luceneug.nearest.hits.Hits;
import io.luceneug.search.match.IndexCondition;
import io.luceneug.search.match.SearchFilter;
import io.luceneug.search.request.SegmentWork;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.search.DocIdSetIterator;

/** The outcome of one search. */
public final class KnnResult {

  private final int[] docs;
  private final float[] scores;
  private final Supplier<List<SegmentWork>> profiles;
  private final IndexCondition condition;
  private final SearchFilter filter;
  private final boolean timedOut;

  public KnnResult(
      Hits hits,
      Supplier<List<SegmentWork>> profiles,
      IndexCondition condition,
      SearchFilter filter,
      boolean timedOut) {
    this.profiles = profiles;
    this.condition = condition;
    this.filter = filter;
    this.timedOut = timedOut;
    long[] byDoc = new long[hits.size()];
    Arrays.setAll(byDoc, i -> (long) hits.docs()[i] << 32 | i);
    Arrays.sort(byDoc);
    docs = new int[hits.size()];
    scores = new float[hits.size()];
    for (int i = 0; i < byDoc.length; i++) {
      docs[i] = (int) (byDoc[i] >>> 32);
      scores[i] = hits.score((int) byDoc[i]);
    }
  }

  /**
   * Returns the place of the first hit at or after a document. Hits are in the order of their ids
   * in the index.
   */
  int firstFrom(int doc) {
    int place = Arrays.binarySearch(docs, doc);
    return place < 0 ? -1 - place : place;
  }

  /** Returns the document of the hit at a place, or {@code NO_MORE_DOCS} past the last. */
  int doc(int place) {
    return place < docs.length ? docs[place] : DocIdSetIterator.NO_MORE_DOCS;
  }

  float score(int place) {
    return scores[place];
  }

  IndexCondition condition() {
    return condition;
  }

  SearchFilter filter() {
    return filter;
  }

  boolean timedOut() {
    return timedOut;
  }

  /** Returns one profile for each of the index's segments, in order. */
  public List<SegmentWork> profiles() {
    return profiles.get();
  }
}
