package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.scale.Projection;
import io.luceneug.scale.Scale;

/**
 * An interval in a query. Plain longs equal the same milliseconds as intervals, but mean something
 * else to a field of another unit; so here they differ.
 */
public record Operand(Interval interval, boolean isOfTime) {
  public static Operand of(Interval interval) {
    return new Operand(interval, interval.timeline() != null);
  }

  public Projection on(Scale scale) {
    return Projection.of(interval, scale);
  }

  @Override
  public String toString() {
    return interval.toString();
  }
}
