package io.luceneug.codes;

import io.luceneug.codes.kernel.SketchPlan;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.IORunnable;

/**
 * Writes sketches: the sign of each dimension of a residual, in the blocks that {@link SketchPlan}
 * describes. The residual is about {@code scale × sign}, with the error perpendicular to it.
 */
public final class Sketches {
  private Sketches() {}

  /** Returns the length of the sketches of so many rotated vectors. */
  public static long bytes(int dimension, int count) {
    return (long) Math.ceilDiv(count, SketchPlan.SLOTS) * SketchPlan.blockBytes(dimension);
  }

  /** Writes the sketches of the given vectors. The last block is padded with zeros. */
  public static void write(Residuals residuals, int[] ords, DataOutput out, IORunnable abortCheck)
      throws IOException {
    int dimension = residuals.centroid().length;
    byte[] block = new byte[SketchPlan.blockBytes(dimension)];
    int lanes = SketchPlan.ROW_BYTES / Integer.BYTES;
    for (int first = 0; first < ords.length; first += SketchPlan.SLOTS) {
      abortCheck.run();
      Arrays.fill(block, (byte) 0);
      for (int slot = 0; slot < Math.min(SketchPlan.SLOTS, ords.length - first); slot++) {
        float[] residual = residuals.get(ords[first + slot]);
        int bit = slot % lanes * Integer.SIZE + slot / lanes;
        double along = 0;
        for (int i = 0; i < dimension; i++) {
          int positive = ~Float.floatToRawIntBits(residual[i]) >>> 31;
          block[i * SketchPlan.ROW_BYTES + (bit >>> 3)] |= (byte) (positive << (bit & 7));
          along += Math.abs(residual[i]);
        }
        float scale = along == 0 ? 0 : (float) (Residuals.squaredNorm(residual) / along);
        int scaleAt = dimension * SketchPlan.ROW_BYTES + slot * Float.BYTES;
        BitUtil.VH_LE_FLOAT.set(block, scaleAt, scale);
        BitUtil.VH_LE_FLOAT.set(
            block, scaleAt + SketchPlan.SLOTS * Float.BYTES, residuals.bias(residual));
      }
      out.writeBytes(block, block.length);
    }
  }
}
