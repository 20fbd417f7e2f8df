package io.luceneug.keys;

import java.io.IOException;

/** The distinct starts, or the distinct ends, of a graph's intervals in ascending order. */
public interface Endpoints {
  int size();

  /** Returns the value whose rank is {@code index + 1}. */
  long get(int index) throws IOException;

  /** Returns the rank of the greatest value at or below the given one, or 0 if there is none. */
  default int floorRank(long value) throws IOException {
    return value == Long.MAX_VALUE ? size() : floorRank(value, 0, size(), Double.NaN, Double.NaN);
  }

  /**
   * Finds a {@link #floorRank(long)} that is known to lie from {@code low} to {@code high}.
   *
   * @param below the value of rank {@code low}, or NaN if it is unknown
   * @param above that of rank {@code high + 1}, or NaN
   */
  default int floorRank(long value, int low, int high, double below, double above)
      throws IOException {
    // Each read of a short stretch is a cache miss, which interpolating mostly saves. Every third
    // step halves, for the values that are not spread evenly.
    for (int step = 0; low < high; step++) {
      double share = ((double) value - below) / (above - below);
      int middle =
          (step % 3 != 2 && share >= 0)
              ? low + Math.min(high - low - 1, (int) (share * (high - low)))
              : (low + high) >>> 1;
      long found = get(middle);
      if (found <= value) {
        low = middle + 1;
        below = (double) found;
      } else {
        high = middle;
        above = (double) found;
      }
    }
    return low;
  }

  /** Returns the rank of the least value at or above the given one, or one past the last rank. */
  default int ceilingRank(long value) throws IOException {
    return value == Long.MIN_VALUE ? 1 : floorRank(value - 1) + 1;
  }
}
