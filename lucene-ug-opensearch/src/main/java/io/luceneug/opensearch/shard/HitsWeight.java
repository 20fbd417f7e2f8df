package io.luceneug.opensearch.shard;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Serves {@link Hits} to Lucene. */
abstract class HitsWeight extends Weight {
  private final float boost;

  HitsWeight(Query query, float boost) {
    super(query);
    this.boost = boost;
  }

  abstract Hits hits() throws IOException;

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    Hits hits = hits();
    int from = hits.placeOf(leaf.docBase);
    int to = hits.placeOf(leaf.docBase + leaf.reader().maxDoc());
    return from == to ? null : new DefaultScorerSupplier(scorer(hits, from, to, leaf.docBase));
  }

  /** A segment's hits depend on all the other segments. */
  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false;
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    Hits hits = hits();
    String plan =
        leaf.ord < hits.segments().size() ? " (" + hits.segments().get(leaf.ord) + ")" : "";
    int place = hits.placeOf(leaf.docBase + doc);
    if (place == hits.size() || hits.docs()[place] != leaf.docBase + doc) {
      return Explanation.noMatch("not among the hits of " + getQuery() + plan);
    }
    float score = hits.scores()[place];
    return Explanation.match(
        score * boost,
        "a hit of " + getQuery() + plan + ", product of:",
        Explanation.match(score, "vector similarity, after any decay"),
        Explanation.match(boost, "boost"));
  }

  private Scorer scorer(Hits hits, int from, int to, int docBase) {
    return new Scorer() {
      private int place = from - 1;

      @Override
      public int docID() {
        if (place < from) {
          return -1;
        }
        return place < to ? hits.docs()[place] - docBase : DocIdSetIterator.NO_MORE_DOCS;
      }

      @Override
      public float score() {
        return hits.scores()[place] * boost;
      }

      @Override
      public float getMaxScore(int upTo) {
        return Float.POSITIVE_INFINITY;
      }

      @Override
      public DocIdSetIterator iterator() {
        Scorer scorer = this;
        return new DocIdSetIterator() {
          @Override
          public int docID() {
            return scorer.docID();
          }

          @Override
          public int nextDoc() {
            place++;
            return docID();
          }

          @Override
          public int advance(int target) {
            place = hits.placeOf((int) Math.min(NO_MORE_DOCS, (long) docBase + target));
            return docID();
          }

          @Override
          public long cost() {
            return (long) to - from;
          }
        };
      }
    };
  }
}
