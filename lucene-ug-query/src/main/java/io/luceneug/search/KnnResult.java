package io.luceneug.search;

import io.luceneug.graph.Hit;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** The outcome of one search. */
final class KnnResult {
  private final IndexReader reader;
  private final int[] docs;
  private final float[] scores;
  private final List<SegmentSearch> segments;
  private final @Nullable Weight filter;
  private final boolean timedOut;

  KnnResult(
      IndexReader reader,
      long[] hits,
      List<SegmentSearch> segments,
      @Nullable Weight filter,
      boolean timedOut) {
    this.reader = reader;
    this.segments = segments;
    this.filter = filter;
    this.timedOut = timedOut;
    long[] byDoc = new long[hits.length];
    Arrays.setAll(byDoc, i -> (long) Hit.id(hits[i]) << 32 | i);
    Arrays.sort(byDoc);
    docs = new int[hits.length];
    scores = new float[hits.length];
    for (int i = 0; i < byDoc.length; i++) {
      long hit = hits[(int) byDoc[i]];
      docs[i] = Hit.id(hit);
      scores[i] = Hit.score(hit);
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

  @Nullable Weight filter() {
    return filter;
  }

  boolean timedOut() {
    return timedOut;
  }

  /** Returns one profile for each of the index's segments, in order. */
  List<SegmentProfile> profiles() {
    SegmentProfile[] profiles = new SegmentProfile[reader.leaves().size()];
    Arrays.setAll(profiles, SegmentProfile::skipped);
    for (SegmentSearch segment : segments) {
      profiles[segment.leaf().ord] = segment.profile();
    }
    return List.of(profiles);
  }
}
