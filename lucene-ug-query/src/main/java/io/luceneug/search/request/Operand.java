package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.scale.Projection;
import io.luceneug.scale.Scale;
import java.util.List;

/**
 * An interval in a query. Plain longs equal the same milliseconds as intervals, but mean something
 * else to a field of another unit; so here they differ.
 */
public record Operand(Interval interval, boolean isOfTime) implements Comparable<Operand> {
  public static Operand of(Interval interval) {
    return new Operand(interval, interval.timeline() != null);
  }

  public Projection on(Scale scale) {
    return Projection.of(interval, scale);
  }

  /** Returns whether those of some ranges that have this one's type admit nothing outside it. */
  boolean isImpliedBy(List<Operand> ranges) {
    boolean start = false;
    boolean end = false;
    for (Operand range : ranges) {
      Interval other = range.interval;
      if (other.kind() == interval.kind() && other.timeline() == interval.timeline()) {
        start |= other.encodedStart() >= interval.encodedStart();
        end |= other.encodedEnd() <= interval.encodedEnd();
      }
    }
    return start && end;
  }

  /** An order lets a hash set stay fast among windows whose hash codes are all equal. */
  @Override
  public int compareTo(Operand other) {
    int byStart = Long.compare(interval.encodedStart(), other.interval.encodedStart());
    return byStart != 0
        ? byStart
        : Long.compare(interval.encodedEnd(), other.interval.encodedEnd());
  }

  @Override
  public String toString() {
    return interval.toString();
  }
}
