package io.luceneug.codes.kernel;

import org.apache.lucene.util.BitUtil;

/** A kernel for any JVM. It treats a long as a vector of bits, or of four shorts. */
public final class PlainKernel implements Kernel {
  private static final long EACH_SHORT = 0x0001_0001_0001_0001L;
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final int TOP_SHORT = Long.SIZE - Short.SIZE;

  @Override
  public int vectorBits() {
    return Long.SIZE;
  }

  @Override
  public void dotRows(
      byte[] rows, int offset, int stride, int count, RowWeights weights, int[] out) {
    long[] reversed = weights.reversed();
    int bits = weights.bits;
    long mask = EACH_SHORT * ((1 << bits) - 1);
    // The lower shorts of a sum hold other products. Centred, they fit, and only need rounding off.
    long start = 1L << (TOP_SHORT - 1);
    for (long four : reversed) {
      start -= four * (EACH_SHORT << (bits - 1));
    }
    for (int row = 0; row < count; row++) {
      long sum = start;
      for (int i = 0, at = offset + row * stride;
          i < reversed.length;
          at += RowWeights.CHUNK_BYTES) {
        long a = load(rows, at);
        long b = load(rows, at + 8);
        long c = load(rows, at + 16);
        long d = load(rows, at + 24);
        for (int shift = 0; shift < Short.SIZE && i < reversed.length; shift += bits, i += 4) {
          sum +=
              (a >>> shift & mask) * reversed[i]
                  + (b >>> shift & mask) * reversed[i + 1]
                  + (c >>> shift & mask) * reversed[i + 2]
                  + (d >>> shift & mask) * reversed[i + 3];
        }
      }
      out[row] = (int) (sum >> TOP_SHORT);
    }
  }

  @Override
  public void estimateBlock(
      byte[] block, SketchPlan plan, float[] estimates, float[] scales, int offset) {
    for (int lane = 0; lane < SketchPlan.ROW_BYTES; lane += Long.BYTES) {
      count(block, plan, lane);
    }
    int kept = plan.keptOffset();
    transpose(block, kept, 1, 0x55 * EACH_BYTE);
    transpose(block, kept, 2, 0x33 * EACH_BYTE);
    transpose(block, kept, 4, 0x0F * EACH_BYTE);
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      int counts = kept + bit % Byte.SIZE * SketchPlan.ROW_BYTES + bit / Byte.SIZE;
      for (int lane = 0; lane < SketchPlan.INTS_PER_ROW; lane++) {
        int slot = bit * SketchPlan.INTS_PER_ROW + lane;
        float count = Byte.toUnsignedInt(block[counts + lane * Integer.BYTES]);
        float scale =
            (float) BitUtil.VH_LE_FLOAT.get(block, plan.scalesOffset + slot * Float.BYTES);
        float bias = (float) BitUtil.VH_LE_FLOAT.get(block, plan.biasesOffset + slot * Float.BYTES);
        scales[offset + slot] = scale;
        estimates[offset + slot] = scale * (count * plan.step + plan.base) + bias * plan.biasWeight;
      }
    }
  }

  @Override
  public int select(
      float[] estimates, float[] scales, int count, float margin, float threshold, int[] out) {
    return select(estimates, scales, 0, count, margin, threshold, out, 0);
  }

  /** Appends to a list of the given size, and returns its new size. */
  static int select(
      float[] estimates,
      float[] scales,
      int from,
      int to,
      float margin,
      float threshold,
      int[] out,
      int size) {
    int selected = size;
    for (int slot = from; slot < to; slot++) {
      if (estimates[slot] + scales[slot] * margin >= threshold) {
        out[selected++] = slot;
      }
    }
    return selected;
  }

  /** Runs the plan on one long of each row. */
  private static void count(byte[] block, SketchPlan plan, int lane) {
    int[] rows = plan.rows;
    int carry = plan.carriesOffset + lane;
    long ones = 0;
    long twos = 0;
    long fours = 0;
    for (int run = 0; run < 2 * plan.digits; run++) {
      long flip = -(run & 1);
      int i = plan.runStarts[run];
      int end = plan.runEnds[run];
      for (; i + SketchPlan.GROUP <= end; i += SketchPlan.GROUP, carry += SketchPlan.ROW_BYTES) {
        long eights = 0;
        for (int half = i; half < i + SketchPlan.GROUP; half += 4) {
          long a = load(block, rows[half] + lane) ^ flip;
          long b = load(block, rows[half + 1] + lane) ^ flip;
          long c = load(block, rows[half + 2] + lane) ^ flip;
          long d = load(block, rows[half + 3] + lane) ^ flip;
          long firstTwo = majority(ones, a, b);
          ones ^= a ^ b;
          long secondTwo = majority(ones, c, d);
          ones ^= c ^ d;
          long four = majority(twos, firstTwo, secondTwo);
          twos ^= firstTwo ^ secondTwo;
          eights |= fours & four;
          fours ^= four;
        }
        store(block, carry, eights);
      }
      if (i < end) {
        long eights = 0;
        for (; i < end; i++) {
          long one = load(block, rows[i] + lane) ^ flip;
          long two = ones & one;
          long four = twos & two;
          eights |= fours & four;
          ones ^= one;
          twos ^= two;
          fours ^= four;
        }
        store(block, carry, eights);
        carry += SketchPlan.ROW_BYTES;
      }
      if (flip != 0) {
        store(block, plan.digitsOffset + run / 2 * SketchPlan.ROW_BYTES + lane, ones);
        ones = twos;
        twos = fours;
        fours = 0;
      }
    }
  }

  /** One of the three steps that turn eight rows of digits into eight rows of byte-sized counts. */
  private static void transpose(byte[] block, int first, int distance, long mask) {
    for (int row = 0; row < SketchPlan.KEPT_DIGITS; row = (row + distance + 1) & ~distance) {
      for (int lane = 0; lane < SketchPlan.ROW_BYTES; lane += Long.BYTES) {
        int at = first + row * SketchPlan.ROW_BYTES + lane;
        int other = at + distance * SketchPlan.ROW_BYTES;
        long low = load(block, at);
        long high = load(block, other);
        long swapped = (low >>> distance ^ high) & mask;
        store(block, at, low ^ swapped << distance);
        store(block, other, high ^ swapped);
      }
    }
  }

  private static long majority(long a, long b, long c) {
    return (b & c) | (a & (b ^ c));
  }

  private static long load(byte[] bytes, int offset) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, offset);
  }

  private static void store(byte[] bytes, int offset, long value) {
    BitUtil.VH_LE_LONG.set(bytes, offset, value);
  }
}
