package io.luceneug.bench.workload;

import io.luceneug.bench.data.Keyword;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import org.jspecify.annotations.Nullable;

/** One search: the k nearest to a target, among the rows that match a window and have a keyword. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would be timed.
public record Request(
    float[] target, int k, Relation relation, Interval window, @Nullable Keyword keyword) {

  public Request withK(int hits) {
    return new Request(target, hits, relation, window, keyword);
  }

  /** Written apart from the library's predicate, so that each checks the other. */
  public boolean admits(long start, long end) {
    return switch (relation) {
      case WITHIN -> start >= window.encodedStart() && end <= window.encodedEnd();
      case CONTAINS -> start <= window.encodedStart() && end >= window.encodedEnd();
      case OVERLAPS -> start <= window.encodedEnd() && end >= window.encodedStart();
    };
  }

  /** Whether a row, with this interval, may be a hit. */
  public boolean matches(int row, long start, long end) {
    return admits(start, end) && (keyword == null || keyword.isOn(row));
  }
}
