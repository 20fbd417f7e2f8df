package io.luceneug.graph.nearest;

import io.luceneug.codes.Estimator;
import io.luceneug.codes.kernel.Kernel;
import io.luceneug.graph.search.HitSink;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Passes on the slots whose estimates, given their error, could belong to hits. While too many
 * could, it passes the best first, since scoring those raises the floor for the rest.
 */
final class Sieve {
  /** The estimate of a slot that must not pass. */
  static final float NEVER = Float.NEGATIVE_INFINITY;

  /** The best are told apart by their rank in a sample, in which about this many stand for them. */
  private static final int SAMPLED_BEST = 6;

  private static final int GROWTH = 3;

  /** Takes the slots that pass, and may overwrite their list. */
  @FunctionalInterface
  interface Receiver {
    /** Returns whether to go on. */
    boolean take(int[] slots, int count) throws IOException;
  }

  float[] estimates = FloatArrays.EMPTY_ARRAY;
  float[] scales = FloatArrays.EMPTY_ARRAY;
  private int[] passed = IntArrays.EMPTY_ARRAY;
  private final float[] best = new float[2 * SAMPLED_BEST];

  /** Makes room for so many slots, and forgets their contents. */
  void reserve(int slots) {
    if (estimates.length < slots) {
      estimates = new float[ArrayUtil.oversize(slots, Float.BYTES)];
      scales = new float[estimates.length];
      passed = new int[estimates.length];
    }
  }

  /**
   * Sifts the first {@code count} slots, and returns false if the receiver ended that.
   *
   * @param confidence how many standard errors an estimate may be too low
   * @param first about how many of the best to pass first
   * @param affordable how many may pass without trying that
   */
  boolean sift(
      int count,
      Estimator estimator,
      float confidence,
      HitSink sink,
      int first,
      long affordable,
      Receiver receiver)
      throws IOException {
    for (long wanted = first, limit = affordable; ; wanted *= GROWTH, limit *= GROWTH) {
      float floor = sink.settledFloor();
      float threshold = estimator.closeness().threshold(floor);
      if (count <= limit || threshold > -Float.MAX_VALUE) {
        float margin = confidence * estimator.standardError(floor);
        int possible = Kernel.BEST.select(estimates, scales, count, margin, threshold, passed);
        if (possible <= limit) {
          return possible == 0 || receiver.take(passed, possible);
        }
      }
      int likely =
          Kernel.BEST.select(
              estimates, scales, count, 0, aboutNthBest(count, (int) wanted), passed);
      for (int i = 0; i < likely; i++) {
        estimates[passed[i]] = NEVER;
      }
      if (!receiver.take(passed, likely)) {
        return false;
      }
    }
  }

  /** Returns a finite estimate that about {@code n} slots reach. */
  private float aboutNthBest(int count, int n) {
    int stride = n <= best.length ? 1 : n / SAMPLED_BEST;
    int last = n / stride - 1;
    Arrays.fill(best, -Float.MAX_VALUE);
    for (int slot = 0; slot < count; slot += stride) {
      float estimate = estimates[slot];
      if (estimate > best[last]) {
        int place = last;
        for (; place > 0 && best[place - 1] < estimate; place--) {
          best[place] = best[place - 1];
        }
        best[place] = estimate;
      }
    }
    return best[last];
  }
}
