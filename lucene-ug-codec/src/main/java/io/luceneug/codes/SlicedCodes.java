package io.luceneug.codes;

import io.luceneug.codes.kernel.AdderPlan;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.IORunnable;

/**
 * Writes and copies bit-sliced 1-bit codes: the sign of each dimension of a residual, in the blocks
 * that {@link AdderPlan} describes. The residual is about {@code scale × sign}, with the error
 * perpendicular to it.
 */
public final class SlicedCodes {
  /** Where blocks of codes lie. */
  @FunctionalInterface
  public interface Blocks {
    /** Copies a block to the start of a buffer. */
    void read(int block, byte[] buffer) throws IOException;
  }

  /** Tells where a code goes. */
  @FunctionalInterface
  public interface Move {
    /** Returns its new position, or -1 to leave it out. */
    int to(int position) throws IOException;
  }

  private SlicedCodes() {}

  /** Returns the blocks that lie in a file from an offset on. */
  public static Blocks in(RandomAccessInput data, long offset, int dimension) {
    int bytes = AdderPlan.blockBytes(dimension);
    return (block, buffer) -> data.readBytes(offset + (long) block * bytes, buffer, 0, bytes);
  }

  /** Copies {@code kept} of {@code count} codes into new blocks. */
  public static byte[][] gather(Blocks source, int dimension, int count, int kept, Move move)
      throws IOException {
    byte[] from = new byte[AdderPlan.blockBytes(dimension)];
    byte[][] blocks = new byte[Math.ceilDiv(kept, AdderPlan.SLOTS)][from.length];
    int loaded = -1;
    for (int position = 0; position < count; position++) {
      int target = move.to(position);
      if (target >= 0) {
        if (position / AdderPlan.SLOTS != loaded) {
          loaded = position / AdderPlan.SLOTS;
          source.read(loaded, from);
        }
        copy(
            from,
            position % AdderPlan.SLOTS,
            blocks[target / AdderPlan.SLOTS],
            target % AdderPlan.SLOTS,
            dimension);
      }
    }
    return blocks;
  }

  private static void copy(byte[] from, int fromSlot, byte[] to, int toSlot, int dimension) {
    int fromBit = bitOf(fromSlot);
    int toBit = bitOf(toSlot);
    int floats = dimension * AdderPlan.ROW_BYTES;
    for (int row = 0; row < floats; row += AdderPlan.ROW_BYTES) {
      to[row + (toBit >>> 3)] |=
          (byte) ((from[row + (fromBit >>> 3)] >>> (fromBit & 7) & 1) << (toBit & 7));
    }
    for (int row = floats; row < from.length; row += AdderPlan.SLOTS * Float.BYTES) {
      System.arraycopy(
          from, row + fromSlot * Float.BYTES, to, row + toSlot * Float.BYTES, Float.BYTES);
    }
  }

  private static int bitOf(int slot) {
    int lanes = AdderPlan.ROW_BYTES / Integer.BYTES;
    return slot % lanes * Integer.SIZE + slot / lanes;
  }

  /** Returns the length of the codes of so many rotated vectors. */
  public static long bytes(int dimension, int count) {
    return (long) Math.ceilDiv(count, AdderPlan.SLOTS) * AdderPlan.blockBytes(dimension);
  }

  /** Writes the codes of the given vectors. The last block is padded with zeros. */
  public static void write(Residuals residuals, int[] ords, DataOutput out, IORunnable abortCheck)
      throws IOException {
    int dimension = residuals.origin().dimension();
    byte[] block = new byte[AdderPlan.blockBytes(dimension)];
    for (int first = 0; first < ords.length; first += AdderPlan.SLOTS) {
      abortCheck.run();
      Arrays.fill(block, (byte) 0);
      for (int slot = 0; slot < Math.min(AdderPlan.SLOTS, ords.length - first); slot++) {
        float[] residual = residuals.get(ords[first + slot]);
        int bit = bitOf(slot);
        double along = 0;
        for (int i = 0; i < dimension; i++) {
          int positive = ~Float.floatToRawIntBits(residual[i]) >>> 31;
          block[i * AdderPlan.ROW_BYTES + (bit >>> 3)] |= (byte) (positive << (bit & 7));
          along += Math.abs(residual[i]);
        }
        float scale = along == 0 ? 0 : (float) (Residuals.squaredNorm(residual) / along);
        int scaleAt = dimension * AdderPlan.ROW_BYTES + slot * Float.BYTES;
        BitUtil.VH_LE_FLOAT.set(block, scaleAt, scale);
        BitUtil.VH_LE_FLOAT.set(
            block, scaleAt + AdderPlan.SLOTS * Float.BYTES, residuals.bias(residual));
      }
      out.writeBytes(block, block.length);
    }
  }
}
