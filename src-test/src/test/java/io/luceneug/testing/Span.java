package io.luceneug.testing;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import java.util.List;

/** An interval as the tests model it, apart from the code under test. */
public record Span(long start, long end) {
  public static final Span ALL = new Span(Long.MIN_VALUE, Long.MAX_VALUE);

  static final double POINTS_PER_DOUBLE = 8;

  public static Span between(long one, long other) {
    return new Span(Math.min(one, other), Math.max(one, other));
  }

  public boolean matches(Relation relation, Span window) {
    return switch (relation) {
      case WITHIN -> window.start <= start && end <= window.end;
      case CONTAINS -> start <= window.start && window.end <= end;
      case OVERLAPS -> Math.max(start, window.start) <= Math.min(end, window.end);
    };
  }

  public boolean holds(long point) {
    return start <= point && point <= end;
  }

  /** As doubles, the endpoints keep their order and become fractions of both signs. */
  public Interval toInterval(Interval.Kind kind) {
    if (equals(ALL)) {
      return Interval.all();
    }
    return kind == Interval.Kind.DOUBLE
        ? Interval.ofDoubles(toDouble(start), toDouble(end))
        : Interval.of(start, end);
  }

  public static List<Interval> toIntervals(List<Span> spans, Interval.Kind kind) {
    return spans.stream().map(span -> span.toInterval(kind)).toList();
  }

  private static double toDouble(long endpoint) {
    return endpoint == Long.MIN_VALUE || endpoint == Long.MAX_VALUE
        ? endpoint * Double.POSITIVE_INFINITY
        : (endpoint - 5000) / POINTS_PER_DOUBLE;
  }
}
