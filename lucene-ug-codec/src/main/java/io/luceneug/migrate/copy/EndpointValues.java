package io.luceneug.migrate.copy;

import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.NumericUtils;

/** The starts or the ends of a field's intervals, as Lucene's own fields encode numbers. */
final class EndpointValues extends NumericDocValues {

  private final StoredIntervals intervals;
  private final Scale scale;
  private final boolean starts;

  EndpointValues(StoredIntervals intervals, Scale scale, boolean starts) {
    this.intervals = intervals;
    this.scale = scale;
    this.starts = starts;
  }

  @Override
  public long longValue() throws IOException {
    StoredInterval interval = intervals.interval().roundedOutTo(scale);
    long endpoint = starts ? interval.start() : interval.end();
    // An open side is an extreme long, which Lucene would decode as NaN.
    return scale.doubles() ? NumericUtils.doubleToSortableLong(scale.valueOf(endpoint)) : endpoint;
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
  public boolean advanceExact(int target) {
    throw new UnsupportedOperationException("a merge only iterates");
  }

  @Override
  public long cost() {
    return intervals.cost();
  }
}
