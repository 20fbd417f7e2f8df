package io.luceneug.interval;

/** How a document's interval must relate to a query's window. */
public enum Relation {
  /** The document's interval lies within the window. */
  WITHIN,
  /** The document's interval contains the window. */
  CONTAINS,
  /** The two share at least one point. */
  OVERLAPS;

  /**
   * Returns whether a document with the given interval matches the window.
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
    long start = document.encodedStart();
    long end = document.encodedEnd();
    return switch (this) {
      case WITHIN -> start >= window.encodedStart() && end <= window.encodedEnd();
      case CONTAINS -> start <= window.encodedStart() && end >= window.encodedEnd();
      case OVERLAPS -> start <= window.encodedEnd() && end >= window.encodedStart();
    };
  }
}
