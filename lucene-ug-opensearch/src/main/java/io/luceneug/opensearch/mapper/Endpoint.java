package io.luceneug.opensearch.mapper;

import io.luceneug.scale.StoredInterval;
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

  /** Returns this side, encoded as doc values of numbers are. */
  long of(StoredInterval interval) {
    return this == START ? interval.start() : interval.end();
  }

  boolean isOpen(long encoded) {
    return encoded == open;
  }
}
