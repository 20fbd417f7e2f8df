package io.luceneug.codes.estimate;

import io.luceneug.codes.kernel.Kernel;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** A batch of estimated raw scores, each in a slot, with the scale of its error. */
public final class Estimates {
  /** To find the nth best of many, it sorts a sample that has about this many of the n best. */
  private static final int SAMPLED_BEST = 10;

  /** The slots are dealt out to so many stripes for each of the best, so that few share one. */
  private static final int STRIPES_PER_BEST = 3;

  public float[] values = FloatArrays.EMPTY_ARRAY;
  public float[] scales = FloatArrays.EMPTY_ARRAY;

  /** The slots that the last selection passed, in order. */
  public int[] selected = IntArrays.EMPTY_ARRAY;

  private float[] maxima = FloatArrays.EMPTY_ARRAY;
  private final float[] best = new float[2 * SAMPLED_BEST];

  /** Makes room for so many slots, and may forget their contents. */
  public void reserve(int slots) {
    if (values.length < slots) {
      values = new float[ArrayUtil.oversize(slots, Float.BYTES)];
      scales = new float[values.length];
      selected = new int[values.length];
    }
  }

  /** Keeps the slots {@code from} to {@code to - 1} from being selected. */
  public void ruleOut(int from, int to) {
    Arrays.fill(values, from, to, Float.NEGATIVE_INFINITY);
  }

  /** Selects those of the first slots that reach a finite raw score, and returns their number. */
  public int select(int count, float least) {
    return select(count, 0, least, least);
  }

  /** See {@link Kernel#select}. Both raw scores are finite. */
  public int select(int count, float margin, float minBound, float minEstimate) {
    return Kernel.BEST.select(values, scales, count, margin, minBound, minEstimate, selected);
  }

  /** Returns a finite estimate that about {@code n} of the first slots reach. */
  public float aboutNthBest(int count, int n) {
    if (n >= count) {
      return -Float.MAX_VALUE;
    }

    int stripes = Math.ceilDiv(STRIPES_PER_BEST * n, Kernel.STRIPE_LANES) * Kernel.STRIPE_LANES;
    float[] from = values;
    int size = count;
    if (stripes < count) {
      maxima = FloatArrays.grow(maxima, stripes, 0);
      Kernel.BEST.maxima(values, count, stripes, maxima);
      from = maxima;
      size = stripes;
    }
    int stride = n <= best.length ? 1 : n / SAMPLED_BEST;
    int last = n / stride - 1;
    Arrays.fill(best, -Float.MAX_VALUE);
    for (int i = 0; i < size; i += stride) {
      float estimate = from[i];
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
