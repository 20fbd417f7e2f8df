package io.luceneug.search.result;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;

/** Iterates over the hits that lie in one segment. */
final class HitScorer extends Scorer {
  private final KnnResult result;
  private final int from;
  private final int to;
  private final int docBase;
  private final float boost;
  private int place;
  private int doc = -1;

  /** Creates a scorer of the hits at places {@code from} to {@code to - 1}. */
  HitScorer(KnnResult result, int from, int to, int docBase, float boost) {
    this.result = result;
    this.from = from;
    this.to = to;
    this.docBase = docBase;
    this.boost = boost;
    place = from - 1;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public float score() {
    return result.score(place) * boost;
  }

  @Override
  public float getMaxScore(int upTo) {
    float max = 0;
    for (int i = Math.max(from, place); i < to && result.doc(i) - docBase <= upTo; i++) {
      max = Math.max(max, result.score(i));
    }
    return max * boost;
  }

  @Override
  public DocIdSetIterator iterator() {
    return new DocIdSetIterator() {
      @Override
      public int docID() {
        return doc;
      }

      @Override
      public int nextDoc() {
        place = Math.min(place + 1, to);
        doc = place < to ? result.doc(place) - docBase : NO_MORE_DOCS;
        return doc;
      }

      @Override
      public int advance(int target) throws IOException {
        return slowAdvance(target);
      }

      @Override
      public long cost() {
        return (long) to - from;
      }
    };
  }
}
