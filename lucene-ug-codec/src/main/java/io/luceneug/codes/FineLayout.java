package io.luceneug.codes;

import io.luceneug.codes.kernel.FineWeights;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.IORunnable;

/**
 * How one vector's fine code is laid out: a level for each dimension in the order of {@link
 * FineWeights}, then its scale and its bias as floats. Levels of 8 bits are two planes of 4, the
 * high one first.
 *
 * <p>The residual is about {@code scale × (level − (2^bits − 1) / 2)}. As in RaBitQ (Gao and Long,
 * 2024), the scale makes the error perpendicular to the residual, so estimates have no bias.
 *
 * @param dimension that of the rotated vectors
 * @param bits the width of a level: 1, 2, 4 or 8
 */
public record FineLayout(int dimension, int bits) {
  private static final int MAX_PLANE_BITS = 4;

  public FineLayout {
    if (bits != 1 && bits != 2 && bits != 4 && bits != 8) {
      throw new IllegalArgumentException("a level cannot have " + bits + " bits");
    }
  }

  public int bytes() {
    return planes() * planeBytes() + 2 * Float.BYTES;
  }

  public int planes() {
    return bits / planeBits();
  }

  public int planeBits() {
    return Math.min(bits, MAX_PLANE_BITS);
  }

  public int planeBytes() {
    return Math.ceilDiv(dimension * planeBits() / Byte.SIZE, FineWeights.CHUNK_BYTES)
        * FineWeights.CHUNK_BYTES;
  }

  /** Returns the step between levels that best fits values of the standard normal distribution. */
  public double step() {
    return switch (bits) {
      case 1 -> 1.596;
      case 2 -> 0.996;
      case 4 -> 0.335;
      default -> 0.04; // Wider than the best, since here one clipped value outweighs all rounding.
    };
  }

  /** Writes the codes of the given vectors. */
  public void write(Residuals residuals, int[] ords, DataOutput out, IORunnable abortCheck)
      throws IOException {
    int[] firstBits = new int[dimension];
    Arrays.setAll(firstBits, i -> FineWeights.firstBit(i, planeBits()));
    byte[] code = new byte[bytes()];
    for (int ord : ords) {
      abortCheck.run();
      float[] residual = residuals.get(ord);
      Arrays.fill(code, (byte) 0);
      float scale = quantize(residual, firstBits, code);
      BitUtil.VH_LE_FLOAT.set(code, code.length - 2 * Float.BYTES, scale);
      BitUtil.VH_LE_FLOAT.set(code, code.length - Float.BYTES, residuals.bias(residual));
      out.writeBytes(code, code.length);
    }
  }

  /** Sets the levels, and returns the scale. */
  private float quantize(float[] residual, int[] firstBits, byte[] code) {
    double squaredNorm = Residuals.squaredNorm(residual);
    if (squaredNorm == 0) {
      return 0;
    }
    int top = (1 << bits) - 1;
    int largest = 0;
    for (float value : residual) {
      largest = Math.max(largest, Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
    }
    // The standard errors allow for no value that lies more than a step beyond the levels.
    double levelsPerUnit =
        Math.min(
            Math.sqrt(dimension / squaredNorm) / step(),
            (top + 3) / 2.0 / Float.intBitsToFloat(largest));
    int lowBits = bits - planeBits();
    int lowPlane = (planes() - 1) * planeBytes();
    double along = 0;
    for (int i = 0; i < dimension; i++) {
      int level = Math.max(0, Math.min(top, (int) (residual[i] * levelsPerUnit + (top + 1) / 2.0)));
      along += (level - top / 2.0) * residual[i];
      int at = firstBits[i] >>> 3;
      int shift = firstBits[i] & 7;
      code[at] |= (byte) (level >>> lowBits << shift);
      code[lowPlane + at] |= (byte) ((level & ((1 << lowBits) - 1)) << shift);
    }
    return (float) (squaredNorm / along);
  }
}
