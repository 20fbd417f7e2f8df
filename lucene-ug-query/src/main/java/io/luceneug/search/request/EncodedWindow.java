package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * A window as it applies to a field's encoded endpoints. One of the other kind is converted so that
 * just the same intervals match, as if all endpoints were real numbers and the extreme longs the
 * infinities.
 *
 * @param bounds of longs, whatever the field's kind
 */
record EncodedWindow(Relation relation, Interval bounds) {
  /** Returns the window for a field of the given kind, or null if nothing there could match. */
  static @Nullable EncodedWindow of(Relation relation, Interval window, Interval.Kind kind) {
    long start = window.encodedStart();
    long end = window.encodedEnd();
    // Intervals of no kind are open at both ends, which are encoded alike in every kind.
    if (window.kind() == kind || kind == Interval.Kind.ANY) {
      return new EncodedWindow(relation, Interval.of(start, end));
    }
    long from = ceiling(start, kind);
    long to = floor(end, kind);
    if (relation != Relation.CONTAINS && from <= to) {
      return new EncodedWindow(relation, Interval.of(from, to));
    }
    // An interval can overlap a window between two of the field's values only by containing both.
    return relation == Relation.WITHIN
        ? null
        : new EncodedWindow(Relation.CONTAINS, Interval.of(floor(start, kind), ceiling(end, kind)));
  }

  /** Returns the greatest endpoint of a kind that is at most one of the other kind. */
  private static long floor(long endpoint, Interval.Kind kind) {
    if (endpoint == Long.MIN_VALUE || endpoint == Long.MAX_VALUE) {
      return endpoint;
    }
    if (kind == Interval.Kind.LONG) {
      long floor = (long) Math.floor(NumericUtils.sortableLongToDouble(endpoint));
      return Math.min(floor, Long.MAX_VALUE - 1);
    }
    double nearest = (double) endpoint;
    return NumericUtils.doubleToSortableLong(
        (long) nearest > endpoint ? Math.nextDown(nearest) : nearest);
  }

  /** Returns the least endpoint of a kind that is at least one of the other kind. */
  private static long ceiling(long endpoint, Interval.Kind kind) {
    if (endpoint == Long.MIN_VALUE || endpoint == Long.MAX_VALUE) {
      return endpoint;
    }
    if (kind == Interval.Kind.LONG) {
      long ceiling = (long) Math.ceil(NumericUtils.sortableLongToDouble(endpoint));
      return Math.max(ceiling, Long.MIN_VALUE + 1);
    }
    double nearest = (double) endpoint;
    return NumericUtils.doubleToSortableLong(
        (long) nearest < endpoint ? Math.nextUp(nearest) : nearest);
  }
}
