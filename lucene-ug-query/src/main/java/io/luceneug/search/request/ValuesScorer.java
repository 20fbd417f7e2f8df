package io.luceneug.search.request;

import io.luceneug.schema.SkippingIterator;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.VectorScorer;

/**
 * Scores vectors by reading their values. The scorer that a wrapping reader offers may be missing,
 * or may be that of a quantized format's codes.
 */
final class ValuesScorer implements VectorScorer {
  @FunctionalInterface
  interface ByOrdinal {
    float score(int ord) throws IOException;
  }

  private final KnnVectorValues.DocIndexIterator vectors;
  private final ByOrdinal scorer;
  private final DocIdSetIterator docs;

  ValuesScorer(KnnVectorValues values, ByOrdinal scorer) {
    this.scorer = scorer;
    vectors = values.iterator();
    docs = new SkippingIterator(vectors);
  }

  @Override
  public float score() throws IOException {
    return scorer.score(vectors.index());
  }

  @Override
  public DocIdSetIterator iterator() {
    return docs;
  }
}
