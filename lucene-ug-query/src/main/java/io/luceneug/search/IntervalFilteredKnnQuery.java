package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Target;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest vectors among the documents whose interval lies within the window: IFANN in the
 * paper, and RFANN when the documents are points.
 */
public final class IntervalFilteredKnnQuery extends IntervalKnnQuery {

  /** Creates a query on float vectors. */
  public IntervalFilteredKnnQuery(String field, float[] target, int k, Interval window) {
    this(field, target, k, window, null);
  }

  /** Creates a query on float vectors, among the documents that also match a filter. */
  public IntervalFilteredKnnQuery(
      String field, float[] target, int k, Interval window, @Nullable Query filter) {
    this(KnnRequest.of(field, Target.of(field, target), k, Relation.WITHIN, window, filter));
  }

  /** Creates a query on byte vectors. */
  public IntervalFilteredKnnQuery(String field, byte[] target, int k, Interval window) {
    this(field, target, k, window, null);
  }

  /** Creates a query on byte vectors, among the documents that also match a filter. */
  public IntervalFilteredKnnQuery(
      String field, byte[] target, int k, Interval window, @Nullable Query filter) {
    this(KnnRequest.of(field, Target.of(field, target), k, Relation.WITHIN, window, filter));
  }

  IntervalFilteredKnnQuery(KnnRequest request) {
    super(request);
  }
}
