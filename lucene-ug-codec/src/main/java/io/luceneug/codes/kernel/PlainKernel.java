package io.luceneug.codes.kernel;

import org.apache.lucene.util.BitUtil;

/** A kernel for any JVM. It treats a long as a vector of bits, or of four shorts. */
final class PlainKernel implements Kernel {
  /** Adding this rounds a small float to an integer, and leaves that in its low bits. */
  static final float SHIFTER = 3 << 22;

  private static final long EACH_SHORT = 0x0001_0001_0001_0001L;
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final int TOP_SHORT = Long.SIZE - Short.SIZE;

  @Override
  public int vectorBits() {
    return Long.SIZE;
  }

  @Override
  public float dot(float[] a, float[] b) {
    float w = 0;
    float x = 0;
    float y = 0;
    float z = 0;
    int i = 0;
    for (; i + 4 <= a.length; i += 4) {
      w += a[i] * b[i];
      x += a[i + 1] * b[i + 1];
      y += a[i + 2] * b[i + 2];
      z += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      w += a[i] * b[i];
    }
    return (w + x) + (y + z);
  }

  @Override
  public void subtract(float[] a, float aFactor, float[] b, float bFactor, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * aFactor - b[i] * bFactor;
    }
  }

  @Override
  public Sums round(float[] values, float factor, int max, boolean odd, int[] weights) {
    float offset = odd ? 1 : 0;
    float shifter = odd ? 2 * SHIFTER : SHIFTER;
    float magnitudes = 0;
    float total = 0;
    float squares = 0;
    float products = 0;
    for (int i = 0; i < values.length; i++) {
      float scaled = Math.max(-max, Math.min(max, values[i] * factor));
      float weight = (((scaled - offset) + shifter) - shifter) + offset;
      weights[i] = (int) weight;
      magnitudes += Math.abs(values[i]);
      total += Math.abs(weight);
      squares += weight * weight;
      products += weight * values[i];
    }
    return new Sums(magnitudes, total, squares, products);
  }

  @Override
  public void dotFine(
      byte[] codes, int offset, int stride, int count, FineWeights weights, int[] out) {
    long[] reversed = weights.reversed();
    int bits = weights.bits;
    long mask = EACH_SHORT * ((1 << bits) - 1);
    // The lower shorts of a sum hold other products. Centred, they fit, and only need rounding off.
    long start = 1L << (TOP_SHORT - 1);
    for (long four : reversed) {
      start -= four * (EACH_SHORT << (bits - 1));
    }
    for (int code = 0; code < count; code++) {
      long sum = start;
      for (int i = 0, at = offset + code * stride;
          i < reversed.length;
          at += FineWeights.CHUNK_BYTES) {
        long a = load(codes, at);
        long b = load(codes, at + 8);
        long c = load(codes, at + 16);
        long d = load(codes, at + 24);
        for (int shift = 0; shift < Short.SIZE && i < reversed.length; shift += bits, i += 4) {
          sum +=
              (a >>> shift & mask) * reversed[i]
                  + (b >>> shift & mask) * reversed[i + 1]
                  + (c >>> shift & mask) * reversed[i + 2]
                  + (d >>> shift & mask) * reversed[i + 3];
        }
      }
      out[code] = (int) (sum >> TOP_SHORT);
    }
  }

  @Override
  public void estimateSliced(
      byte[] block, AdderPlan plan, float[] estimates, float[] scales, int offset) {
    for (int lane = 0; lane < AdderPlan.ROW_BYTES; lane += Long.BYTES) {
      count(block, plan, lane);
    }
    int kept = plan.keptOffset();
    transpose(block, kept, 1, 0x55 * EACH_BYTE);
    transpose(block, kept, 2, 0x33 * EACH_BYTE);
    transpose(block, kept, 4, 0x0F * EACH_BYTE);
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      int counts = kept + bit % Byte.SIZE * AdderPlan.ROW_BYTES + bit / Byte.SIZE;
      for (int lane = 0; lane < AdderPlan.INTS_PER_ROW; lane++) {
        int slot = bit * AdderPlan.INTS_PER_ROW + lane;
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
  public void estimateBlock(
      byte[] blocks,
      int at,
      BitPlanes target,
      float baseScore,
      float[] estimates,
      float[] scales,
      int offset) {
    long[] planes = target.planes;
    long[] flips = target.flips;
    int words = target.words;
    for (int slot = 0; slot < BitPlanes.SLOTS; slot++) {
      int count = 0;
      for (int word = 0, plane = 0; word < words; word += 2, plane += BitPlanes.PLANES) {
        long signs = load(blocks, at + BitPlanes.offsetOf(word, slot));
        long unlike =
            signs ^ load(blocks, at + BitPlanes.offsetOf(Math.min(word + 1, words - 1), slot));
        count +=
            Long.bitCount((unlike & flips[plane]) ^ planes[plane] ^ signs)
                + 2 * Long.bitCount((unlike & flips[plane + 1]) ^ planes[plane + 1] ^ signs)
                + 4 * Long.bitCount((unlike & flips[plane + 2]) ^ planes[plane + 2] ^ signs)
                + 8 * Long.bitCount((unlike & flips[plane + 3]) ^ planes[plane + 3] ^ signs);
      }
      int halves =
          (int)
              BitUtil.VH_LE_INT.get(
                  blocks, at + words * BitPlanes.WORD_BYTES + slot * Integer.BYTES);
      float scale = Float.intBitsToFloat(halves & 0xFFFF_0000);
      float bias = Float.intBitsToFloat(halves << Short.SIZE);
      scales[offset + slot] = scale;
      estimates[offset + slot] =
          scale * (count * target.step + target.base) + (bias * target.biasWeight + baseScore);
    }
  }

  @Override
  public void dotCentroids(int[] levels, int first, float[] target, float[] out) {
    int groupInts = target.length / Integer.BYTES * CENTROID_LANES;
    for (int centroid = 0; centroid < out.length; centroid++) {
      float a = 0;
      float b = 0;
      float c = 0;
      float d = 0;
      int at = (first + centroid) / CENTROID_LANES * groupInts + centroid % CENTROID_LANES;
      for (int i = 0; i < target.length; i += Integer.BYTES, at += CENTROID_LANES) {
        a += (levels[at] & 0xFF) * target[i];
        b += (levels[at] & 0xFF00) * target[i + 1];
        c += (levels[at] & 0xFF_0000) * target[i + 2];
        d += (levels[at] >>> 24) * target[i + 3];
      }
      out[centroid] = (a + d) + (b * 0x1p-8f + c * 0x1p-16f);
    }
  }

  @Override
  public void maxima(float[] values, int count, int stripes, float[] out) {
    for (int stripe = 0; stripe < stripes; stripe++) {
      float greatest = Float.NEGATIVE_INFINITY;
      for (int i = stripe; i < (count & -STRIPE_LANES); i += stripes) {
        greatest = values[i] > greatest ? values[i] : greatest;
      }
      out[stripe] = greatest;
    }
  }

  @Override
  public int select(
      float[] estimates,
      float[] scales,
      int count,
      float margin,
      float minBound,
      float minEstimate,
      int[] out) {
    return select(estimates, scales, 0, count, margin, minBound, minEstimate, out, 0);
  }

  /** Appends to a list of the given size, and returns its new size. */
  static int select(
      float[] estimates,
      float[] scales,
      int from,
      int to,
      float margin,
      float minBound,
      float minEstimate,
      int[] out,
      int size) {
    int selected = size;
    for (int slot = from; slot < to; slot++) {
      if (estimates[slot] + scales[slot] * margin >= minBound || estimates[slot] >= minEstimate) {
        out[selected++] = slot;
      }
    }
    return selected;
  }

  /** Runs the plan on one long of each row. */
  private static void count(byte[] block, AdderPlan plan, int lane) {
    int[] rows = plan.rows;
    int carry = plan.carriesOffset + lane;
    long ones = 0;
    long twos = 0;
    long fours = 0;
    for (int run = 0; run < 2 * plan.digits; run++) {
      long flip = -(run & 1);
      int i = plan.runStarts[run];
      int end = plan.runEnds[run];
      for (; i + AdderPlan.GROUP <= end; i += AdderPlan.GROUP, carry += AdderPlan.ROW_BYTES) {
        long eights = 0;
        for (int half = i; half < i + AdderPlan.GROUP; half += 4) {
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
        carry += AdderPlan.ROW_BYTES;
      }
      if (flip != 0) {
        store(block, plan.digitsOffset + run / 2 * AdderPlan.ROW_BYTES + lane, ones);
        ones = twos;
        twos = fours;
        fours = 0;
      }
    }
  }

  /** One of the three steps that turn eight rows of digits into eight rows of byte-sized counts. */
  private static void transpose(byte[] block, int first, int distance, long mask) {
    for (int row = 0; row < AdderPlan.KEPT_DIGITS; row = (row + distance + 1) & ~distance) {
      for (int lane = 0; lane < AdderPlan.ROW_BYTES; lane += Long.BYTES) {
        int at = first + row * AdderPlan.ROW_BYTES + lane;
        int other = at + distance * AdderPlan.ROW_BYTES;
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
