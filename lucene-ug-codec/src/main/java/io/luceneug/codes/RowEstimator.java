package io.luceneug.codes;

import io.luceneug.codes.kernel.Kernel;
import io.luceneug.codes.kernel.RowWeights;
import io.luceneug.graph.NodeScorer;
import java.io.IOException;
import org.apache.lucene.store.MemorySegmentAccessInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;

/** Estimates from rows, which are read in any order. For one thread. */
public final class RowEstimator implements Estimator, NodeScorer {
  /** The error of a level, in steps: that of rounding, and a little for values that are clipped. */
  private static final double LEVEL_ERROR = 0.33;

  /** Enough rows to overlap their cache misses, and few enough to stay in the nearest cache. */
  private static final int BATCH = 32;

  private final RandomAccessInput data;
  private final long offset;
  private final RowLayout layout;
  private final int rowBytes;
  private final Closeness closeness;
  private final Closeness.Rounded target;
  private final RowWeights weights;

  /** A kernel counts levels from a whole number, which is above the true middle. */
  private final float recentring;

  private final byte[] rows;
  private final int[] dots = new int[BATCH];
  private final int[] lowDots;

  /** Keeps the compiler from dropping the reads of a prefetch. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  public RowEstimator(RandomAccessInput data, long offset, RowLayout layout, Closeness closeness) {
    this.data = data;
    this.offset = offset;
    this.layout = layout;
    this.closeness = closeness;
    rowBytes = layout.bytes();
    // A plane's levels have a root mean square of at most its width, so no sum overflows a short.
    target =
        closeness.round(
            (float) Short.MAX_VALUE / (layout.planeBits() * layout.dimension()), Short.MAX_VALUE);
    weights = new RowWeights(target.weights(), layout.planeBits());
    recentring = weights.sum() * (layout.planes() == 1 ? 0.5f : 8.5f);
    rows = new byte[BATCH * rowBytes];
    lowDots = layout.planes() == 1 ? dots : new int[BATCH];
  }

  @Override
  public Closeness closeness() {
    return closeness;
  }

  @Override
  public float standardError(float floor) {
    return closeness.standardError(floor, target, LEVEL_ERROR, 1 / layout.step());
  }

  /** Scores by closeness. */
  @Override
  public void score(int[] nodes, float[] scores, int count) throws IOException {
    estimate(nodes, count, scores, null);
  }

  /** Estimates the first {@code count} nodes. */
  public void estimate(int[] nodes, int count, float[] estimates, float @Nullable [] scales)
      throws IOException {
    float unit = target.unit();
    float biasWeight = closeness.biasWeight();
    for (int first = 0; first < count; first += BATCH) {
      int size = Math.min(BATCH, count - first);
      fetch(nodes, first, size);
      Kernel.BEST.dotRows(rows, 0, rowBytes, size, weights, dots);
      if (layout.planes() > 1) {
        Kernel.BEST.dotRows(rows, layout.planeBytes(), rowBytes, size, weights, lowDots);
        for (int i = 0; i < size; i++) {
          dots[i] = (dots[i] << layout.planeBits()) + lowDots[i];
        }
      }
      for (int i = 0; i < size; i++) {
        int end = (i + 1) * rowBytes;
        float scale = (float) BitUtil.VH_LE_FLOAT.get(rows, end - 2 * Float.BYTES);
        float bias = (float) BitUtil.VH_LE_FLOAT.get(rows, end - Float.BYTES);
        estimates[first + i] = scale * ((dots[i] + recentring) * unit) + bias * biasWeight;
        if (scales != null) {
          scales[first + i] = scale;
        }
      }
    }
  }

  private void fetch(int[] nodes, int first, int count) throws IOException {
    // Reading both ends of every row in a tight loop lets the cache misses overlap.
    if (data instanceof MemorySegmentAccessInput) {
      int sum = 0;
      for (int i = 0; i < count; i++) {
        long row = offset + (long) nodes[first + i] * rowBytes;
        sum += data.readByte(row) + data.readByte(row + rowBytes - 1);
      }
      touched += sum;
    }
    for (int i = 0; i < count; i++) {
      data.readBytes(offset + (long) nodes[first + i] * rowBytes, rows, i * rowBytes, rowBytes);
    }
  }
}
