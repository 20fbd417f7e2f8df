package io.luceneug.store;

import io.luceneug.keys.Endpoints;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Where some {@link Endpoints} lie. Evenly spaced ones, the <em>landmarks</em>, are also on the
 * heap, and lead the search for a rank straight to one page of the column.
 */
public final class EndpointColumn {
  /** So many endpoints take about a page. */
  private static final int SPACING = 1024;

  private final Column values;

  /** The values whose ranks are multiples of the spacing, or none before version 3. */
  private final long[] landmarks;

  private EndpointColumn(Column values, long[] landmarks) {
    this.values = values;
    this.landmarks = landmarks;
  }

  public static EndpointColumn withoutLandmarks(Column values) {
    return new EndpointColumn(values, new long[0]);
  }

  /** Takes the endpoints that a column was written from. */
  static EndpointColumn of(Column values, Endpoints endpoints) throws IOException {
    long[] landmarks = new long[endpoints.size() / SPACING];
    for (int i = 0; i < landmarks.length; i++) {
      landmarks[i] = endpoints.get((i + 1) * SPACING - 1);
    }
    return new EndpointColumn(values, landmarks);
  }

  static EndpointColumn read(MetaInput meta, int maxCount, boolean hasLandmarks)
      throws IOException {
    Column values = meta.columnOfAtMost(maxCount);
    long[] landmarks = new long[hasLandmarks ? (int) (values.count() / SPACING) : 0];
    meta.in().readLongs(landmarks, 0, landmarks.length);
    return new EndpointColumn(values, landmarks);
  }

  void writeTo(DataOutput meta) throws IOException {
    values.writeTo(meta);
    for (long landmark : landmarks) {
      meta.writeLong(landmark);
    }
  }

  /** Returns the bits that a rank takes. */
  int rankBits() {
    return Long.SIZE - Long.numberOfLeadingZeros(values.count());
  }

  /** Returns the endpoints of so many nodes, for one thread to read. */
  Endpoints open(RandomAccessInput data, int nodes) {
    return new Endpoints() {
      @Override
      public int size() {
        return (int) values.count();
      }

      @Override
      public long get(int index) throws IOException {
        if (index < 0 || index >= values.count()) {
          throw KeyColumns.corrupt(data, nodes, "an endpoint of rank " + (index + 1));
        }
        return values.get(data, index);
      }

      @Override
      public int floorRank(long value) throws IOException {
        if (value == Long.MAX_VALUE) {
          return size();
        }
        int found = Arrays.binarySearch(landmarks, value);
        int passed = found >= 0 ? found + 1 : -found - 1;
        boolean passedAll = passed == landmarks.length;
        return floorRank(
            value,
            passed * SPACING,
            passedAll ? size() : (passed + 1) * SPACING - 1,
            passed == 0 ? Double.NaN : (double) landmarks[passed - 1],
            passedAll ? Double.NaN : (double) landmarks[passed]);
      }
    };
  }
}
