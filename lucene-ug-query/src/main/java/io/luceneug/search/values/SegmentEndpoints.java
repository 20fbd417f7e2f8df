package io.luceneug.search.values;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LongValues;

/** One segment's endpoints, on a scale that all segments share, so that they can be compared. */
final class SegmentEndpoints extends LongValues {
  private final Endpoint endpoint;
  private final Scale scale;
  private final StoredIntervals intervals;
  private long value;

  SegmentEndpoints(LeafReaderContext leaf, String field, Endpoint endpoint) throws IOException {
    this.endpoint = endpoint;
    scale = sharedScale(ReaderUtil.getTopLevelContext(leaf).leaves(), field);
    intervals =
        StoredIntervals.of(
            leaf.reader(),
            field,
            IntervalSchema.scaleOf(leaf.reader().getFieldInfos(), field, scale));
  }

  /** Returns the scale that a segment records, or else that of the first revision that has one. */
  private static Scale sharedScale(List<LeafReaderContext> leaves, String field)
      throws IOException {
    for (LeafReaderContext leaf : leaves) {
      Scale recorded = IntervalSchema.scaleOf(leaf.reader().getFieldInfos(), field, Scale.UNKNOWN);
      if (recorded.known()) {
        return recorded;
      }
    }
    for (LeafReaderContext leaf : leaves) {
      StoredIntervals revisions = StoredIntervals.revisions(leaf.reader(), field, Scale.UNKNOWN);
      while (revisions.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        Scale own = revisions.read().scale();
        if (own.known()) {
          return own;
        }
      }
    }
    return Scale.PLAIN;
  }

  @Override
  public boolean advanceExact(int doc) throws IOException {
    IntervalList own = intervals.reach(doc) ? intervals.read() : null;
    if (own == null || own.size() == 0) {
      return false;
    }
    long start = own.start(0);
    long end = own.end(0);
    for (int i = 1; i < own.size(); i++) {
      start = Math.min(start, own.start(i));
      end = Math.max(end, own.end(i));
    }
    StoredInterval hull = new StoredInterval(own.scale(), start, end).roundedOutTo(scale);
    value = endpoint == Endpoint.START ? hull.start() : hull.end();
    return true;
  }

  @Override
  public long longValue() {
    return value;
  }

  double doubleValue() {
    return value == Long.MIN_VALUE || value == Long.MAX_VALUE
        ? value * Double.POSITIVE_INFINITY
        : scale.valueOf(value);
  }
}
