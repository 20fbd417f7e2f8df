package io.luceneug.search.values;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** One endpoint of each document, as the number that it stands for. */
final class DoubleEndpoints extends DoubleValuesSource {
  private final LongEndpoints encoded;

  DoubleEndpoints(LongEndpoints encoded) {
    this.encoded = encoded;
  }

  @Override
  public DoubleValues getValues(LeafReaderContext leaf, @Nullable DoubleValues scores)
      throws IOException {
    SegmentEndpoints values = encoded.getValues(leaf, scores);
    return new DoubleValues() {
      @Override
      public boolean advanceExact(int doc) throws IOException {
        return values.advanceExact(doc);
      }

      @Override
      public double doubleValue() throws IOException {
        return values.doubleValue();
      }
    };
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    encoded.rewrite(searcher);
    return this;
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return encoded.isCacheable(leaf);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DoubleEndpoints that && encoded.equals(that.encoded);
  }

  @Override
  public int hashCode() {
    return ~encoded.hashCode();
  }

  @Override
  public String toString() {
    return "double(" + encoded + ")";
  }
}
