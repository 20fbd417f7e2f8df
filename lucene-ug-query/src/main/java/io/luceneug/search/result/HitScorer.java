package io.luceneug.search.result;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;

/** Iterates over the hits that lie in one segment. */
final class HitScorer extends Scorer {
  private final ScoredHits hits;
  private final int from;
  private final int to;
  private final int docBase;

  private int index;
  private int doc = -1;

  /** Creates a scorer of the hits at indexes {@code from} to {@code to - 1}. */
  HitScorer(ScoredHits hits, int from, int to, int docBase) {
    this.hits = hits;
    this.from = from;
    this.to = to;
    this.docBase = docBase;

    index = from - 1;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public float score() {
    return hits.score(index);
  }

  @Override
  public float getMaxScore(int upTo) {
    float max = 0;
    for (int i = Math.max(from, index); i < to && hits.doc(i) - docBase <= upTo; i++) {
      max = Math.max(max, hits.score(i));
    }
    return max;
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
        index = Math.min(index + 1, to);
        doc = index < to ? hits.doc(index) - docBase : NO_MORE_DOCS;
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
