package io.luceneug.opensearch.shard;

import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/**
 * What a search of a shard found, without the beams and filters that the library's weight holds on
 * to.
 *
 * @param docs ascending, by their ids in the shard
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Hits(int[] docs, float[] scores, List<SegmentProfile> segments) {
  static final Hits NONE = new Hits(new int[0], new float[0], List.of());

  static Hits of(IntervalKnnQuery query, IndexSearcher searcher) throws IOException {
    List<SegmentProfile> segments = new ArrayList<>();
    Weight weight =
        query.withProfiler(segments::addAll).createWeight(searcher, ScoreMode.COMPLETE, 1);
    var docs = new IntArrayList();
    var scores = new FloatArrayList();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      DocIdSetIterator hits = scorer.iterator();
      while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        docs.add(leaf.docBase + hits.docID());
        scores.add(scorer.score());
      }
    }
    return new Hits(docs.toIntArray(), scores.toFloatArray(), segments);
  }

  int size() {
    return docs.length;
  }

  long bytes() {
    return (long) size() * (Integer.BYTES + Float.BYTES);
  }

  /** Returns the place of the first hit at or after a document. */
  int placeOf(int doc) {
    int place = Arrays.binarySearch(docs, doc);
    return place < 0 ? -1 - place : place;
  }
}
