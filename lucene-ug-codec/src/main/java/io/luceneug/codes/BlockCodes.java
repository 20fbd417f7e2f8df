package io.luceneug.codes;

import io.luceneug.codes.kernel.BitPlanes;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.VectorUtil;

/**
 * Writes the 1-bit codes of a cluster, in the blocks that {@link BitPlanes} describes. Each is the
 * signs of a vector's difference from the centroid, which is shorter than its residual.
 *
 * <p>A code's bias takes in what its error contributes along the centroid. So one rounding of the
 * target serves every cluster, and the estimates are as sharp as if each had its own.
 */
public final class BlockCodes {
  private BlockCodes() {}

  /**
   * Writes the blocks of one cluster. The last is padded with zeros.
   *
   * @param ords the members
   * @param centroid among the residuals
   * @param sharedBias what is left out of each code's bias
   */
  public static void write(
      Residuals residuals, int[] ords, float[] centroid, float sharedBias, DataOutput out)
      throws IOException {
    byte[] block = new byte[BitPlanes.blockBytes(centroid.length)];
    float[] signs = new float[centroid.length];
    for (int first = 0; first < ords.length; first += BitPlanes.SLOTS) {
      Arrays.fill(block, (byte) 0);
      for (int slot = 0; slot < Math.min(BitPlanes.SLOTS, ords.length - first); slot++) {
        float[] difference = residuals.get(ords[first + slot]);
        float bias = residuals.bias(difference) - sharedBias;
        for (int i = 0; i < signs.length; i++) {
          difference[i] -= centroid[i];
          signs[i] = Math.copySign(1, difference[i]);
        }
        writeSigns(difference, block, slot);
        float along = VectorUtil.dotProduct(difference, signs);
        int scale = half(along == 0 ? 0 : (float) (Residuals.squaredNorm(difference) / along));
        float error =
            Float.intBitsToFloat(scale) * VectorUtil.dotProduct(centroid, signs)
                - VectorUtil.dotProduct(centroid, difference);
        bias += residuals.byDistance() ? 2 * error : -error;
        BitUtil.VH_LE_INT.set(
            block,
            block.length - (BitPlanes.SLOTS - slot) * Integer.BYTES,
            scale | optimisticHalf(bias, residuals.byDistance()) >>> Short.SIZE);
      }
      out.writeBytes(block, block.length);
    }
  }

  private static void writeSigns(float[] values, byte[] block, int slot) {
    for (int word = 0; word < values.length / Long.SIZE; word++) {
      long positive = 0;
      for (int bit = 0; bit < Long.SIZE; bit++) {
        positive |= (long) (~Float.floatToRawIntBits(values[word * Long.SIZE + bit]) >>> 31) << bit;
      }
      BitUtil.VH_LE_LONG.set(block, BitPlanes.offsetOf(word, slot), positive);
    }
  }

  /** Rounds a float to the high half of its bits. */
  private static int half(float value) {
    return (Float.floatToRawIntBits(value) + 0x8000) & 0xFFFF_0000;
  }

  /**
   * Rounds a bias likewise, in the direction that makes its vector seem nearer, so no hit is lost.
   */
  private static int optimisticHalf(float bias, boolean byDistance) {
    return (Float.floatToRawIntBits(bias) + (bias < 0 == byDistance ? 0xFFFF : 0)) & 0xFFFF_0000;
  }
}
