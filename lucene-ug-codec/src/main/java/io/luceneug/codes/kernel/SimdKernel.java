package io.luceneug.codes.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.BIT_COUNT;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link PlainKernel}'s loops on the Vector API. It uses only what the compiler makes
 * instructions of for AVX-512, AVX2 and NEON alike, and reads only arrays, so that one class runs
 * on Java 21 and later.
 */
final class SimdKernel implements Kernel {
  private static final int BITS =
      Integer.highestOneBit(
          Math.min(
              KernelChoice.maxVectorBits(),
              Math.min(AdderPlan.SLOTS, IntVector.SPECIES_PREFERRED.vectorBitSize())));

  private static final VectorSpecies<Byte> BYTES =
      VectorShape.forBitSize(BITS).withLanes(byte.class);
  private static final VectorSpecies<Integer> INTS = BYTES.withLanes(int.class);
  private static final VectorSpecies<Long> LONGS = BYTES.withLanes(long.class);
  private static final VectorSpecies<Float> FLOATS = BYTES.withLanes(float.class);

  /**
   * A chunk of a fine code fills 256 bits. Those are fetched at random, so wider vectors would only
   * wait.
   */
  private static final VectorSpecies<Byte> FINE_BYTES = BITS > 256 ? ByteVector.SPECIES_256 : BYTES;

  private static final VectorSpecies<Short> SHORTS = FINE_BYTES.withLanes(short.class);

  /** Returns the width of the processor's own vectors of integers. */
  static int preferredBits() {
    return IntVector.SPECIES_PREFERRED.vectorBitSize();
  }

  @Override
  public int vectorBits() {
    return BITS;
  }

  @Override
  public float dot(float[] a, float[] b) {
    FloatVector even = FloatVector.zero(FLOATS);
    FloatVector odd = even;
    int i = 0;
    for (int step = FLOATS.length(); i + 2 * step <= a.length; i += 2 * step) {
      even = even.add(FloatVector.fromArray(FLOATS, a, i).mul(FloatVector.fromArray(FLOATS, b, i)));
      odd =
          odd.add(
              FloatVector.fromArray(FLOATS, a, i + step)
                  .mul(FloatVector.fromArray(FLOATS, b, i + step)));
    }
    float sum = even.add(odd).reduceLanes(ADD);
    for (; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void subtract(float[] a, float aFactor, float[] b, float bFactor, float[] out) {
    for (int i = 0; i < out.length; i += FLOATS.length()) {
      FloatVector.fromArray(FLOATS, a, i)
          .mul(aFactor)
          .sub(FloatVector.fromArray(FLOATS, b, i).mul(bFactor))
          .intoArray(out, i);
    }
  }

  @Override
  public Sums round(float[] values, float factor, int max, boolean odd, int[] weights) {
    float offset = odd ? 1 : 0;
    float shifter = odd ? 2 * PlainKernel.SHIFTER : PlainKernel.SHIFTER;
    FloatVector magnitudes = FloatVector.zero(FLOATS);
    FloatVector total = magnitudes;
    FloatVector squares = magnitudes;
    FloatVector products = magnitudes;
    for (int i = 0; i < values.length; i += FLOATS.length()) {
      FloatVector value = FloatVector.fromArray(FLOATS, values, i);
      FloatVector weight =
          value
              .mul(factor)
              .min((float) max)
              .max((float) -max)
              .sub(offset)
              .add(shifter)
              .sub(shifter)
              .add(offset);
      weight
          .add(PlainKernel.SHIFTER)
          .reinterpretAsInts()
          .sub(Float.floatToRawIntBits(PlainKernel.SHIFTER))
          .intoArray(weights, i);
      magnitudes = magnitudes.add(value.abs());
      total = total.add(weight.abs());
      squares = squares.add(weight.mul(weight));
      products = products.add(weight.mul(value));
    }
    return new Sums(
        magnitudes.reduceLanes(ADD),
        total.reduceLanes(ADD),
        squares.reduceLanes(ADD),
        products.reduceLanes(ADD));
  }

  @Override
  public void dotFine(
      byte[] codes, int offset, int stride, int count, FineWeights weights, int[] out) {
    short[] differences = weights.differences();
    int bits = weights.bits;
    int fields = differences.length / FineWeights.LANES;
    for (int code = 0; code < count; code += FineWeights.BATCH) {
      ShortVector a = ShortVector.zero(SHORTS);
      ShortVector b = a;
      ShortVector c = a;
      ShortVector d = a;
      for (int lane = 0; lane < FineWeights.LANES; lane += SHORTS.length()) {
        int first = offset + code * stride + lane * Short.BYTES;
        for (int field = 0; field < fields; field += 2) {
          int at = first + ((field * bits) >>> 4) * FineWeights.CHUNK_BYTES;
          int shift = (field * bits) & 15;
          ShortVector low =
              ShortVector.fromArray(SHORTS, differences, field * FineWeights.LANES + lane);
          ShortVector high =
              ShortVector.fromArray(SHORTS, differences, (field + 1) * FineWeights.LANES + lane);
          ShortVector w = ByteVector.fromArray(FINE_BYTES, codes, at).reinterpretAsShorts();
          ShortVector x =
              ByteVector.fromArray(FINE_BYTES, codes, at + stride).reinterpretAsShorts();
          ShortVector y =
              ByteVector.fromArray(FINE_BYTES, codes, at + 2 * stride).reinterpretAsShorts();
          ShortVector z =
              ByteVector.fromArray(FINE_BYTES, codes, at + 3 * stride).reinterpretAsShorts();
          a = a.add(w.lanewise(LSHR, shift).mul(low)).add(w.lanewise(LSHR, shift + bits).mul(high));
          b = b.add(x.lanewise(LSHR, shift).mul(low)).add(x.lanewise(LSHR, shift + bits).mul(high));
          c = c.add(y.lanewise(LSHR, shift).mul(low)).add(y.lanewise(LSHR, shift + bits).mul(high));
          d = d.add(z.lanewise(LSHR, shift).mul(low)).add(z.lanewise(LSHR, shift + bits).mul(high));
        }
      }
      out[code] = (short) (a.reduceLanes(ADD) - weights.middle);
      out[code + 1] = (short) (b.reduceLanes(ADD) - weights.middle);
      out[code + 2] = (short) (c.reduceLanes(ADD) - weights.middle);
      out[code + 3] = (short) (d.reduceLanes(ADD) - weights.middle);
    }
  }

  @Override
  public void estimateSliced(
      byte[] block, AdderPlan plan, float[] estimates, float[] scales, int offset) {
    for (int lane = 0; lane < AdderPlan.ROW_BYTES; lane += BYTES.length()) {
      count(block, plan, lane);
    }
    int kept = plan.keptOffset();
    transpose(block, kept, 1, 0x5555_5555);
    transpose(block, kept, 2, 0x3333_3333);
    transpose(block, kept, 4, 0x0F0F_0F0F);
    estimate(block, plan, estimates, scales, offset);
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
    int lastWord = (target.words - 1) * BitPlanes.WORD_BYTES;
    for (int slot = 0; slot < BitPlanes.SLOTS; slot += INTS.length()) {
      // The even slots count in the low half of each long, and the odd ones in the high half.
      LongVector even = LongVector.zero(LONGS);
      LongVector odd = even;
      int evens = at + slot * Integer.BYTES;
      int odds = evens + BitPlanes.WORD_BYTES / 2;
      for (int plane = 0, word = 0;
          plane < planes.length;
          plane += BitPlanes.PLANES, word += 2 * BitPlanes.WORD_BYTES) {
        int partner = Math.min(word + BitPlanes.WORD_BYTES, lastWord);
        LongVector a = ByteVector.fromArray(BYTES, blocks, evens + word).reinterpretAsLongs();
        LongVector b = ByteVector.fromArray(BYTES, blocks, odds + word).reinterpretAsLongs();
        LongVector aUnlike =
            ByteVector.fromArray(BYTES, blocks, evens + partner)
                .reinterpretAsLongs()
                .lanewise(XOR, a);
        LongVector bUnlike =
            ByteVector.fromArray(BYTES, blocks, odds + partner)
                .reinterpretAsLongs()
                .lanewise(XOR, b);
        LongVector ones = LongVector.broadcast(LONGS, planes[plane]);
        LongVector onesFlip = LongVector.broadcast(LONGS, flips[plane]);
        LongVector twos = LongVector.broadcast(LONGS, planes[plane + 1]);
        LongVector twosFlip = LongVector.broadcast(LONGS, flips[plane + 1]);
        LongVector fours = LongVector.broadcast(LONGS, planes[plane + 2]);
        LongVector foursFlip = LongVector.broadcast(LONGS, flips[plane + 2]);
        LongVector eights = LongVector.broadcast(LONGS, planes[plane + 3]);
        LongVector eightsFlip = LongVector.broadcast(LONGS, flips[plane + 3]);
        even =
            even.add(
                aUnlike
                    .lanewise(AND, onesFlip)
                    .lanewise(XOR, ones)
                    .lanewise(XOR, a)
                    .lanewise(BIT_COUNT)
                    .add(
                        aUnlike
                            .lanewise(AND, twosFlip)
                            .lanewise(XOR, twos)
                            .lanewise(XOR, a)
                            .lanewise(BIT_COUNT)
                            .lanewise(LSHL, 1))
                    .add(
                        aUnlike
                            .lanewise(AND, foursFlip)
                            .lanewise(XOR, fours)
                            .lanewise(XOR, a)
                            .lanewise(BIT_COUNT)
                            .lanewise(LSHL, 2))
                    .add(
                        aUnlike
                            .lanewise(AND, eightsFlip)
                            .lanewise(XOR, eights)
                            .lanewise(XOR, a)
                            .lanewise(BIT_COUNT)
                            .lanewise(LSHL, 3)));
        odd =
            odd.add(
                bUnlike
                    .lanewise(AND, onesFlip)
                    .lanewise(XOR, ones)
                    .lanewise(XOR, b)
                    .lanewise(BIT_COUNT)
                    .add(
                        bUnlike
                            .lanewise(AND, twosFlip)
                            .lanewise(XOR, twos)
                            .lanewise(XOR, b)
                            .lanewise(BIT_COUNT)
                            .lanewise(LSHL, 1))
                    .add(
                        bUnlike
                            .lanewise(AND, foursFlip)
                            .lanewise(XOR, fours)
                            .lanewise(XOR, b)
                            .lanewise(BIT_COUNT)
                            .lanewise(LSHL, 2))
                    .add(
                        bUnlike
                            .lanewise(AND, eightsFlip)
                            .lanewise(XOR, eights)
                            .lanewise(XOR, b)
                            .lanewise(BIT_COUNT)
                            .lanewise(LSHL, 3)));
      }
      FloatVector count =
          (FloatVector)
              even.or(odd.lanewise(LSHL, Integer.SIZE)).reinterpretAsInts().convert(I2F, 0);
      IntVector halves =
          ByteVector.fromArray(BYTES, blocks, evens + lastWord + BitPlanes.WORD_BYTES)
              .reinterpretAsInts();
      FloatVector scale = halves.and(0xFFFF_0000).reinterpretAsFloats();
      FloatVector bias = halves.lanewise(LSHL, Short.SIZE).reinterpretAsFloats();
      scale.intoArray(scales, offset + slot);
      scale
          .mul(count.mul(target.step).add(target.base))
          .add(bias.mul(target.biasWeight).add(baseScore))
          .intoArray(estimates, offset + slot);
    }
  }

  @Override
  public void dotCentroids(int[] levels, int first, float[] target, float[] out) {
    int groupInts = target.length / Integer.BYTES * CENTROID_LANES;
    for (int centroid = 0; centroid < out.length; centroid += INTS.length()) {
      FloatVector a = FloatVector.zero(FLOATS);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      int at = (first + centroid) / CENTROID_LANES * groupInts + centroid % CENTROID_LANES;
      for (int i = 0; i < target.length; i += Integer.BYTES, at += CENTROID_LANES) {
        // The middle bytes stay in place, and their sums are scaled down at the end.
        IntVector four = IntVector.fromArray(INTS, levels, at);
        a = a.add(((FloatVector) four.and(0xFF).convert(I2F, 0)).mul(target[i]));
        b = b.add(((FloatVector) four.and(0xFF00).convert(I2F, 0)).mul(target[i + 1]));
        c = c.add(((FloatVector) four.and(0xFF_0000).convert(I2F, 0)).mul(target[i + 2]));
        d = d.add(((FloatVector) four.lanewise(LSHR, 24).convert(I2F, 0)).mul(target[i + 3]));
      }
      a.add(d).add(b.mul(0x1p-8f).add(c.mul(0x1p-16f))).intoArray(out, centroid);
    }
  }

  @Override
  public void maxima(float[] values, int count, int stripes, float[] out) {
    for (int stripe = 0; stripe < stripes; stripe += FLOATS.length()) {
      FloatVector greatest = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
      for (int i = stripe; i < (count & -STRIPE_LANES); i += stripes) {
        FloatVector next = FloatVector.fromArray(FLOATS, values, i);
        greatest = greatest.blend(next, greatest.lt(next));
      }
      greatest.intoArray(out, stripe);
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
    int selected = 0;
    int whole = count & -Long.SIZE;
    for (int first = 0; first < whole; first += Long.SIZE) {
      long passed = 0;
      for (int lane = 0; lane < Long.SIZE; lane += FLOATS.length()) {
        FloatVector estimate = FloatVector.fromArray(FLOATS, estimates, first + lane);
        FloatVector bound =
            FloatVector.fromArray(FLOATS, scales, first + lane).mul(margin).add(estimate);
        passed |=
            bound.compare(GE, minBound).or(estimate.compare(GE, minEstimate)).toLong() << lane;
      }
      for (; passed != 0; passed &= passed - 1) {
        out[selected++] = first + Long.numberOfTrailingZeros(passed);
      }
    }
    return PlainKernel.select(
        estimates, scales, whole, count, margin, minBound, minEstimate, out, selected);
  }

  /** Runs the plan on one vector of each row. A call that is not inlined would box its vectors. */
  private static void count(byte[] block, AdderPlan plan, int lane) {
    int[] rows = plan.rows;
    int carry = plan.carriesOffset + lane;
    ByteVector zero = ByteVector.zero(BYTES);
    ByteVector ones = zero;
    ByteVector twos = zero;
    ByteVector fours = zero;
    for (int run = 0; run < 2 * plan.digits; run++) {
      ByteVector flip = ByteVector.broadcast(BYTES, (byte) -(run & 1));
      int i = plan.runStarts[run];
      int end = plan.runEnds[run];
      while (i < end) {
        ByteVector eights = zero;
        int groupEnd = Math.min(end, i + AdderPlan.GROUP);
        for (; i + 4 <= groupEnd; i += 4) {
          ByteVector a = ByteVector.fromArray(BYTES, block, rows[i] + lane);
          ByteVector ab = ByteVector.fromArray(BYTES, block, rows[i + 1] + lane).lanewise(XOR, a);
          ByteVector c = ByteVector.fromArray(BYTES, block, rows[i + 2] + lane);
          ByteVector cd = ByteVector.fromArray(BYTES, block, rows[i + 3] + lane).lanewise(XOR, c);
          // Where two rows differ the adder's own digit carries, and where they agree, theirs.
          ByteVector firstTwo = a.lanewise(XOR, flip).bitwiseBlend(ones, ab);
          ones = ones.lanewise(XOR, ab);
          ByteVector secondTwo = c.lanewise(XOR, flip).bitwiseBlend(ones, cd);
          ones = ones.lanewise(XOR, cd);
          ByteVector eitherTwo = firstTwo.lanewise(XOR, secondTwo);
          ByteVector four = firstTwo.bitwiseBlend(twos, eitherTwo);
          twos = twos.lanewise(XOR, eitherTwo);
          eights = eights.or(fours.and(four));
          fours = fours.lanewise(XOR, four);
        }
        for (; i < groupEnd; i++) {
          ByteVector one = ByteVector.fromArray(BYTES, block, rows[i] + lane).lanewise(XOR, flip);
          ByteVector two = ones.and(one);
          ByteVector four = twos.and(two);
          eights = eights.or(fours.and(four));
          ones = ones.lanewise(XOR, one);
          twos = twos.lanewise(XOR, two);
          fours = fours.lanewise(XOR, four);
        }
        eights.intoArray(block, carry);
        carry += AdderPlan.ROW_BYTES;
      }
      if ((run & 1) != 0) {
        ones.intoArray(block, plan.digitsOffset + run / 2 * AdderPlan.ROW_BYTES + lane);
        ones = twos;
        twos = fours;
        fours = zero;
      }
    }
  }

  private static void transpose(byte[] block, int first, int distance, int mask) {
    for (int row = 0; row < AdderPlan.KEPT_DIGITS; row = (row + distance + 1) & ~distance) {
      for (int lane = 0; lane < AdderPlan.ROW_BYTES; lane += BYTES.length()) {
        int at = first + row * AdderPlan.ROW_BYTES + lane;
        int other = at + distance * AdderPlan.ROW_BYTES;
        IntVector low = ByteVector.fromArray(BYTES, block, at).reinterpretAsInts();
        IntVector high = ByteVector.fromArray(BYTES, block, other).reinterpretAsInts();
        IntVector swapped = low.lanewise(LSHR, distance).lanewise(XOR, high).and(mask);
        low.lanewise(XOR, swapped.lanewise(LSHL, distance))
            .reinterpretAsBytes()
            .intoArray(block, at);
        high.lanewise(XOR, swapped).reinterpretAsBytes().intoArray(block, other);
      }
    }
  }

  private static void estimate(
      byte[] block, AdderPlan plan, float[] estimates, float[] scales, int offset) {
    FloatVector step = FloatVector.broadcast(FLOATS, plan.step);
    FloatVector base = FloatVector.broadcast(FLOATS, plan.base);
    FloatVector biasWeight = FloatVector.broadcast(FLOATS, plan.biasWeight);
    int kept = plan.keptOffset();
    int scalesOffset = plan.scalesOffset;
    int biasesOffset = plan.biasesOffset;
    // A quarter of the slots has its counts in each byte of the ints.
    int quarter = AdderPlan.SLOTS / Integer.BYTES;
    for (int part = 0; part < Integer.BYTES; part++) {
      for (int i = 0; i < quarter; i += INTS.length()) {
        int slot = part * quarter + i;
        FloatVector count =
            (FloatVector)
                ByteVector.fromArray(BYTES, block, kept + i * Integer.BYTES)
                    .reinterpretAsInts()
                    .lanewise(LSHR, part * Byte.SIZE)
                    .and(0xFF)
                    .convert(I2F, 0);
        FloatVector scale =
            ByteVector.fromArray(BYTES, block, scalesOffset + slot * Float.BYTES)
                .reinterpretAsFloats();
        FloatVector bias =
            ByteVector.fromArray(BYTES, block, biasesOffset + slot * Float.BYTES)
                .reinterpretAsFloats();
        scale.intoArray(scales, offset + slot);
        scale
            .mul(count.mul(step).add(base))
            .add(bias.mul(biasWeight))
            .intoArray(estimates, offset + slot);
      }
    }
  }
}
