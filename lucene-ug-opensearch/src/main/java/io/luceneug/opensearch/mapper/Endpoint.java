package io.luceneug.opensearch.mapper;

import io.luceneug.scale.IntervalList;
import java.util.Locale;

/** One side of an interval. */
enum Endpoint {
  START(Long.MIN_VALUE),
  END(Long.MAX_VALUE);

  private final long open;

  Endpoint(long open) {
    this.open = open;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns this side of one interval, encoded as doc values of numbers are. */
  long of(IntervalList intervals, int index) {
    return this == START ? intervals.start(index) : intervals.end(index);
  }

  boolean isOpen(long encoded) {
    return encoded == open;
  }
}
