package io.luceneug.search.values;

import io.luceneug.search.filter.IndexCondition;
import java.io.IOException;
import java.util.Locale;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LongValuesSource;
import org.jspecify.annotations.Nullable;

/** One endpoint of each document, as it is encoded. */
final class LongEndpoints extends LongValuesSource {
  private final String field;
  private final Endpoint endpoint;

  LongEndpoints(String field, Endpoint endpoint) {
    this.field = field;
    this.endpoint = endpoint;
  }

  @Override
  public SegmentEndpoints getValues(LeafReaderContext leaf, @Nullable DoubleValues scores)
      throws IOException {
    return new SegmentEndpoints(leaf, field, endpoint);
  }

  @Override
  public LongValuesSource rewrite(IndexSearcher searcher) {
    IndexCondition.checkField(searcher, field);
    return this;
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false; // The unit may come from another segment.
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LongEndpoints that
        && field.equals(that.field)
        && endpoint == that.endpoint;
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return endpoint.name().toLowerCase(Locale.ROOT) + "(" + field + ")";
  }
}
