package io.luceneug.codes.estimate;

import io.luceneug.codes.FineLayout;
import io.luceneug.codes.kernel.FineWeights;
import io.luceneug.codes.kernel.Kernel;
import io.luceneug.plan.Batches;
import java.io.IOException;
import org.apache.lucene.store.MemorySegmentAccessInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;

/** Estimates from fine codes, which are read in any order. For one thread. */
public final class FineEstimator {

  /** The error of a level, in steps: that of rounding, and a little for values that are clipped. */
  private static final double LEVEL_ERROR = 0.33;

  private final RandomAccessInput data;
  private final long offset;
  private final FineLayout layout;
  private final int codeBytes;
  private final float unit;
  private final float biasWeight;
  private final FineWeights weights;
  private final ErrorModel errors;

  /**
   * A kernel counts levels from a whole number above their true middle, and this makes up for it.
   */
  private final float recentring;

  private final int[] dots = new int[Batches.NODES];
  private final int[] lowDots;

  /** Keeps the compiler from dropping the reads that only fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  public FineEstimator(
      RandomAccessInput data,
      long offset,
      FineLayout layout,
      PreparedTarget prepared,
      Roundings roundings) {
    this.data = data;
    this.offset = offset;
    this.layout = layout;
    codeBytes = layout.bytes();
    Roundings.Arranged<FineWeights> target = roundings.forFineCodes(prepared, layout);
    unit = target.unit();
    biasWeight = target.biasWeight();
    weights = target.weights();
    errors = new ErrorModel(LEVEL_ERROR, target.error() / layout.step());
    recentring = weights.sum() * (layout.planes() == 1 ? 0.5f : 8.5f);
    lowDots = layout.planes() == 1 ? dots : new int[Batches.NODES];
  }

  public ErrorModel errors() {
    return errors;
  }

  /** Returns the length of the buffer that {@link #estimate} needs. */
  public int bufferBytes() {
    return Batches.NODES * codeBytes;
  }

  /** Estimates the first {@code count} nodes, which are at most {@link Batches#NODES}. */
  public void estimate(int[] nodes, int count, byte[] buffer, float[] estimates, float[] scales)
      throws IOException {
    fetch(nodes, count, buffer);
    Kernel.BEST.dotFine(buffer, 0, codeBytes, count, weights, dots);
    if (layout.planes() > 1) {
      Kernel.BEST.dotFine(buffer, layout.planeBytes(), codeBytes, count, weights, lowDots);
      for (int i = 0; i < count; i++) {
        dots[i] = (dots[i] << layout.planeBits()) + lowDots[i];
      }
    }
    for (int i = 0; i < count; i++) {
      int end = (i + 1) * codeBytes;
      scales[i] = (float) BitUtil.VH_LE_FLOAT.get(buffer, end - 2 * Float.BYTES);
      float bias = (float) BitUtil.VH_LE_FLOAT.get(buffer, end - Float.BYTES);
      estimates[i] = scales[i] * ((dots[i] + recentring) * unit) + bias * biasWeight;
    }
  }

  private void fetch(int[] nodes, int count, byte[] buffer) throws IOException {
    // Reading both ends of every code in a tight loop lets the cache misses overlap.
    if (data instanceof MemorySegmentAccessInput) {
      int sum = 0;
      for (int i = 0; i < count; i++) {
        long code = offset + (long) nodes[i] * codeBytes;
        sum += data.readByte(code) + data.readByte(code + codeBytes - 1);
      }
      touched += sum;
    }
    for (int i = 0; i < count; i++) {
      data.readBytes(offset + (long) nodes[i] * codeBytes, buffer, i * codeBytes, codeBytes);
    }
  }
}
