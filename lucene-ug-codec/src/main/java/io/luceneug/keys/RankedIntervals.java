package io.luceneug.keys;

import java.io.IOException;
import java.util.Arrays;

/** The intervals of a graph's nodes as {@link Key}s, with the values that their ranks stand for. */
public final class RankedIntervals {
  private final long[] keys;
  private final Endpoints starts;
  private final Endpoints ends;

  /**
   * Ranks the intervals of a graph.
   *
   * @param size the number of nodes; those not listed get {@link Key#NONE}
   * @param nodes the nodes that have an interval
   * @param startValues the start of each listed node
   * @param endValues the end of each listed node
   */
  public RankedIntervals(int size, int[] nodes, long[] startValues, long[] endValues)
      throws IOException {
    starts = distinct(startValues);
    ends = distinct(endValues);
    keys = new long[size];
    for (int i = 0; i < nodes.length; i++) {
      keys[nodes[i]] = Key.of(starts.floorRank(startValues[i]), ends.floorRank(endValues[i]));
    }
  }

  public long[] keys() {
    return keys;
  }

  public Endpoints starts() {
    return starts;
  }

  public Endpoints ends() {
    return ends;
  }

  private static Endpoints distinct(long[] values) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (long value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    int size = count;
    return new Endpoints() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public long get(int index) {
        return sorted[index];
      }
    };
  }
}
