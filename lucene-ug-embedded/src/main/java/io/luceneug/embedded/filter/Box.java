package io.luceneug.embedded.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/** The intervals whose start lies in one closed range, and whose end lies in another. */
public record Box(double leastStart, double mostStart, double leastEnd, double mostEnd) {
  static final Box ALL =
      new Box(NEGATIVE_INFINITY, POSITIVE_INFINITY, NEGATIVE_INFINITY, POSITIVE_INFINITY);
  static final Box NONE =
      new Box(POSITIVE_INFINITY, NEGATIVE_INFINITY, POSITIVE_INFINITY, NEGATIVE_INFINITY);

  static Box startIn(double least, double most) {
    return new Box(least, most, NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  static Box endIn(double least, double most) {
    return new Box(NEGATIVE_INFINITY, POSITIVE_INFINITY, least, most);
  }

  public boolean isEmpty() {
    return leastStart > mostStart || leastEnd > mostEnd || leastStart > mostEnd;
  }

  Box intersection(Box other) {
    return new Box(
        Math.max(leastStart, other.leastStart),
        Math.min(mostStart, other.mostStart),
        Math.max(leastEnd, other.leastEnd),
        Math.min(mostEnd, other.mostEnd));
  }

  /** Returns a box that holds both. */
  Box hull(Box other) {
    return new Box(
        Math.min(leastStart, other.leastStart),
        Math.max(mostStart, other.mostStart),
        Math.min(leastEnd, other.leastEnd),
        Math.max(mostEnd, other.mostEnd));
  }
}
