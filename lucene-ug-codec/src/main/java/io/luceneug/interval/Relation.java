package io.luceneug.interval;

import java.math.BigInteger;

/** How a document's interval must relate to a query's window. */
public enum Relation {
  /** The document's interval lies within the window. */
  WITHIN,
  /** The document's interval contains the window. */
  CONTAINS,
  /** The two share at least one point. */
  OVERLAPS;

  /**
   * Returns whether a document with the given interval matches the window. Two timelines are
   * compared exactly, and a window of plain longs is in the document's unit.
   *
   * @throws IllegalArgumentException if one is of longs and the other of doubles
   */
  public boolean test(Interval document, Interval window) {
    if (document.kind() != window.kind()
        && document.kind() != Interval.Kind.ANY
        && window.kind() != Interval.Kind.ANY) {
      throw new IllegalArgumentException(
          "cannot compare an interval of longs with one of doubles: "
              + document
              + " and "
              + window);
    }
    if (window.timeline() != null && window.unit() != document.unit()) {
      return testAcrossUnits(document, window);
    }
    long start = document.encodedStart();
    long end = document.encodedEnd();
    return switch (this) {
      case WITHIN -> start >= window.encodedStart() && end <= window.encodedEnd();
      case CONTAINS -> start <= window.encodedStart() && end >= window.encodedEnd();
      case OVERLAPS -> start <= window.encodedEnd() && end >= window.encodedStart();
    };
  }

  private boolean testAcrossUnits(Interval document, Interval window) {
    BigInteger start = document.unit().nanosecond(document.start(), false);
    BigInteger end = document.unit().nanosecond(document.end(), true);
    BigInteger from = window.unit().nanosecond(window.start(), false);
    BigInteger to = window.unit().nanosecond(window.end(), true);
    return switch (this) {
      case WITHIN -> start.compareTo(from) >= 0 && end.compareTo(to) <= 0;
      case CONTAINS -> start.compareTo(from) <= 0 && end.compareTo(to) >= 0;
      case OVERLAPS -> start.compareTo(to) <= 0 && end.compareTo(from) >= 0;
    };
  }
}
