package io.luceneug.opensearch.mapper;

import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongsRef;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.fielddata.LeafNumericFieldData;
import org.opensearch.index.fielddata.plain.SortedNumericIndexFieldData;

/**
 * Gives sorts, aggregations and scripts an endpoint as if it had doc values of its own. It is read
 * from the interval's, so it takes no disk, and segments of any age have it.
 */
final class EndpointFieldData extends SortedNumericIndexFieldData {
  private final String intervalField;
  private final Endpoint endpoint;

  EndpointFieldData(String name, IntervalFieldType interval, Endpoint endpoint) {
    super(
        name,
        switch (interval.axis().type()) {
          case LONG -> NumericType.LONG;
          case DOUBLE -> NumericType.DOUBLE;
          case DATE -> NumericType.DATE;
          case DATE_NANOS -> NumericType.DATE_NANOSECONDS;
        });
    this.intervalField = interval.name();
    this.endpoint = endpoint;
  }

  /** Lucene's own would look for doc values under the endpoint's name. */
  @Override
  protected boolean sortRequiresCustomComparator() {
    return true;
  }

  @Override
  public LeafNumericFieldData load(LeafReaderContext leaf) {
    return super.load(new WithEndpoint(leaf.reader()).getContext());
  }

  private final class WithEndpoint extends FilterLeafReader {
    WithEndpoint(LeafReader reader) {
      super(reader);
    }

    @Override
    public SortedNumericDocValues getSortedNumericDocValues(String field) throws IOException {
      Scale scale = IntervalSchema.scaleOf(getFieldInfos(), intervalField, Scale.PLAIN);
      return new Values(StoredIntervals.of(in, intervalField, scale), endpoint);
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }

  private static final class Values extends SortedNumericDocValues {
    private final StoredIntervals intervals;
    private final Endpoint endpoint;
    private int doc = -1;
    private long[] values = LongsRef.EMPTY_LONGS;
    private int count;
    private int next;

    Values(StoredIntervals intervals, Endpoint endpoint) {
      this.intervals = intervals;
      this.endpoint = endpoint;
    }

    @Override
    public boolean advanceExact(int target) throws IOException {
      doc = target;
      return intervals.reach(target) && readValues();
    }

    /** Returns false if no interval has this side. */
    private boolean readValues() throws IOException {
      IntervalList list = intervals.read();
      values = ArrayUtil.growNoCopy(values, list.size());
      count = 0;
      next = 0;
      for (int i = 0; i < list.size(); i++) {
        long value = endpoint.of(list, i);
        if (!endpoint.isOpen(value)) {
          values[count++] = value;
        }
      }
      Arrays.sort(values, 0, count);
      return count > 0;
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
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      doc = intervals.advance(target);
      while (doc != NO_MORE_DOCS && !readValues()) {
        doc = intervals.nextDoc();
      }
      return doc;
    }

    @Override
    public long cost() {
      return intervals.cost();
    }
  }
}
