package io.luceneug.migrate.copy;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;

/**
 * The sets of a field, for a stock index. Its sorted starts and ends no longer tell which belong
 * together.
 */
final class SetValues extends BinaryDocValues {

  private final StoredIntervals intervals;
  private final Scale scale;

  SetValues(StoredIntervals intervals, Scale scale) {
    this.intervals = intervals;
    this.scale = scale;
  }

  @Override
  public BytesRef binaryValue() throws IOException {
    IntervalList list = intervals.read();
    byte[] bytes = new byte[list.size() * IntervalSchema.BYTES];
    for (int i = 0; i < list.size(); i++) {
      StoredInterval interval = list.get(i).roundedOutTo(scale);
      IntervalSchema.encode(interval.start(), interval.end(), bytes, i * IntervalSchema.BYTES);
    }
    return new BytesRef(bytes);
  }

  @Override
  public int docID() {
    return intervals.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    int doc = intervals.nextDoc();
    while (doc != NO_MORE_DOCS && !intervals.read().isSet()) {
      doc = intervals.nextDoc();
    }
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    return slowAdvance(target);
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
