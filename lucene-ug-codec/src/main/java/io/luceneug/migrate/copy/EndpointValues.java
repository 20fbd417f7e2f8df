package io.luceneug.migrate.copy;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.StoredIntervals;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.NumericUtils;

/** The starts or the ends of a field's intervals, as Lucene's own fields encode numbers. */
final class EndpointValues extends SortedNumericDocValues {

  private final StoredIntervals intervals;
  private final Scale scale;
  private final boolean starts;
  private long[] values = LongArrays.EMPTY_ARRAY;
  private int count;
  private int next;

  EndpointValues(StoredIntervals intervals, Scale scale, boolean starts) {
    this.intervals = intervals;
    this.scale = scale;
    this.starts = starts;
  }

  @Override
  public int docValueCount() {
    return count;
  }

  @Override
  public long nextValue() {
    return values[next++];
  }

  @Override
  public int docID() {
    return intervals.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    while (intervals.nextDoc() != NO_MORE_DOCS) {
      IntervalList list = intervals.read();
      if (list.size() > 0) {
        load(list);
        break;
      }
    }
    return docID();
  }

  private void load(IntervalList list) {
    count = list.size();
    next = 0;
    values = ArrayUtil.growNoCopy(values, count);
    for (int i = 0; i < count; i++) {
      StoredInterval interval = list.get(i).roundedOutTo(scale);
      long endpoint = starts ? interval.start() : interval.end();
      // An open side is an extreme long, which Lucene would decode as NaN.
      values[i] =
          scale.doubles() ? NumericUtils.doubleToSortableLong(scale.valueOf(endpoint)) : endpoint;
    }
    Arrays.sort(values, 0, count);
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
