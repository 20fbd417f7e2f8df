package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Target;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest vectors among the documents whose interval contains the window: ISANN in the
 * paper, and RSANN when the window is a point.
 */
public final class IntervalStabbingKnnQuery extends IntervalKnnQuery {

  /** Creates a query on float vectors. */
  public IntervalStabbingKnnQuery(String field, float[] target, int k, Interval window) {
    this(field, target, k, window, null);
  }

  /** Creates a query on float vectors, among the documents that also match a filter. */
  public IntervalStabbingKnnQuery(
      String field, float[] target, int k, Interval window, @Nullable Query filter) {
    this(KnnRequest.of(field, Target.of(field, target), k, Relation.CONTAINS, window, filter));
  }

  /** Creates a query on byte vectors. */
  public IntervalStabbingKnnQuery(String field, byte[] target, int k, Interval window) {
    this(field, target, k, window, null);
  }

  /** Creates a query on byte vectors, among the documents that also match a filter. */
  public IntervalStabbingKnnQuery(
      String field, byte[] target, int k, Interval window, @Nullable Query filter) {
    this(KnnRequest.of(field, Target.of(field, target), k, Relation.CONTAINS, window, filter));
  }

  IntervalStabbingKnnQuery(KnnRequest request) {
    super(request);
  }
}
