package io.luceneug.bench.data;

import io.luceneug.interval.Interval;
import java.util.Arrays;
import org.apache.lucene.util.NumericUtils;

/** One interval for each row. Endpoints are longs that sort as the values they encode. */
public final class Intervals {
  /** What the endpoints encode. */
  public enum Kind {
    INTEGERS(Long.MIN_VALUE, Long.MAX_VALUE),
    /** Doubles, as sortable longs. */
    DECIMALS(
        NumericUtils.doubleToSortableLong(Double.NEGATIVE_INFINITY),
        NumericUtils.doubleToSortableLong(Double.POSITIVE_INFINITY)),
    /** Milliseconds since the epoch. */
    DATES(Long.MIN_VALUE, Long.MAX_VALUE);

    private final long openStart;
    private final long openEnd;

    Kind(long openStart, long openEnd) {
      this.openStart = openStart;
      this.openEnd = openEnd;
    }

    /** The start, or the end, that stands for "no bound". */
    public long open(boolean isStart) {
      return isStart ? openStart : openEnd;
    }

    /** Whether an endpoint stands for "no bound". */
    public boolean isOpen(long endpoint) {
      return endpoint == openStart || endpoint == openEnd;
    }

    public Interval decode(long start, long end) {
      return this == DECIMALS
          ? Interval.ofDoubles(
              NumericUtils.sortableLongToDouble(start), NumericUtils.sortableLongToDouble(end))
          : Interval.of(start, end);
    }
  }

  private final Kind kind;
  private final long[] starts;
  private final long[] ends;

  /** Takes over the arrays. */
  public Intervals(Kind kind, long[] starts, long[] ends) {
    this.kind = kind;
    this.starts = starts;
    this.ends = ends;
  }

  public Kind kind() {
    return kind;
  }

  public int size() {
    return starts.length;
  }

  public long start(int row) {
    return starts[row];
  }

  public long end(int row) {
    return ends[row];
  }

  public Interval get(int row) {
    return kind.decode(starts[row], ends[row]);
  }

  /** At most the first {@code count} rows. */
  public Intervals first(int count) {
    int size = Math.min(count, size());
    return new Intervals(kind, Arrays.copyOf(starts, size), Arrays.copyOf(ends, size));
  }

  /** The given rows, renumbered from 0. */
  public Intervals select(int[] rows) {
    return new Intervals(
        kind,
        Arrays.stream(rows).mapToLong(this::start).toArray(),
        Arrays.stream(rows).mapToLong(this::end).toArray());
  }
}
