package io.luceneug.migrate.copy;

import io.luceneug.interval.Interval;
import io.luceneug.schema.IntervalSchema;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/** The starts or the ends of a companion's intervals, as Lucene's own fields encode numbers. */
final class EndpointValues extends NumericDocValues {
  private static final long LEAST_DOUBLE =
      NumericUtils.doubleToSortableLong(Double.NEGATIVE_INFINITY);
  private static final long GREATEST_DOUBLE =
      NumericUtils.doubleToSortableLong(Double.POSITIVE_INFINITY);

  private final BinaryDocValues intervals;
  private final Interval.Kind kind;
  private final boolean starts;

  EndpointValues(BinaryDocValues intervals, Interval.Kind kind, boolean starts) {
    this.intervals = intervals;
    this.kind = kind;
    this.starts = starts;
  }

  @Override
  public long longValue() throws IOException {
    BytesRef bytes = intervals.binaryValue();
    Interval interval = IntervalSchema.decode(bytes.bytes, bytes.offset);
    long endpoint = starts ? interval.encodedStart() : interval.encodedEnd();
    // An open side is an extreme long, which Lucene would decode as NaN.
    return kind == Interval.Kind.DOUBLE
        ? Math.clamp(endpoint, LEAST_DOUBLE, GREATEST_DOUBLE)
        : endpoint;
  }

  @Override
  public int docID() {
    return intervals.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return intervals.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return intervals.advance(target);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    return intervals.advanceExact(target);
  }

  @Override
  public long cost() {
    return intervals.cost();
  }
}
