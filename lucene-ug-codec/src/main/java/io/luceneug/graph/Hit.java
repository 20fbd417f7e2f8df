package io.luceneug.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.apache.lucene.util.NumericUtils;

/**
 * A node or document with its score, as one long. A greater long is a better hit: the higher score,
 * then the lower id.
 */
public final class Hit {
  private Hit() {}

  public static long of(int id, float score) {
    return (long) NumericUtils.floatToSortableInt(score) << 32 | (~id & 0xFFFFFFFFL);
  }

  public static int id(long hit) {
    return ~(int) hit;
  }

  public static float score(long hit) {
    return NumericUtils.sortableIntToFloat((int) (hit >> 32));
  }

  /** Sorts the first {@code count} hits, best first. */
  public static void sort(long[] hits, int count) {
    Arrays.sort(hits, 0, count);
    LongArrays.reverse(hits, 0, count);
  }
}
