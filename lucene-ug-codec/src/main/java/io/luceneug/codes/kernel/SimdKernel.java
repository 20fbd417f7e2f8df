package io.luceneug.codes.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link PlainKernel}'s loops on the Vector API. It uses only logic, shifts and 16-bit
 * products, which AVX-512, AVX2 and NEON all have, and reads only arrays, so that one class runs on
 * Java 21 and later.
 */
final class SimdKernel implements Kernel {
  private static final int BITS =
      Integer.highestOneBit(
          Math.min(
              KernelChoice.maxVectorBits(),
              Math.min(SketchPlan.SLOTS, IntVector.SPECIES_PREFERRED.vectorBitSize())));

  private static final VectorSpecies<Byte> BYTES =
      VectorShape.forBitSize(BITS).withLanes(byte.class);
  private static final VectorSpecies<Integer> INTS = BYTES.withLanes(int.class);
  private static final VectorSpecies<Float> FLOATS = BYTES.withLanes(float.class);

  /**
   * A chunk of a row fills 256 bits. Rows are fetched at random, so wider vectors would only wait.
   */
  private static final VectorSpecies<Byte> ROW_BYTES = BITS > 256 ? ByteVector.SPECIES_256 : BYTES;

  private static final VectorSpecies<Short> SHORTS = ROW_BYTES.withLanes(short.class);

  @Override
  public int vectorBits() {
    return BITS;
  }

  @Override
  public void dotRows(
      byte[] rows, int offset, int stride, int count, RowWeights weights, int[] out) {
    short[] differences = weights.differences();
    int bits = weights.bits;
    int fields = differences.length / RowWeights.LANES;
    for (int row = 0; row < count; row += RowWeights.BATCH) {
      ShortVector a = ShortVector.zero(SHORTS);
      ShortVector b = a;
      ShortVector c = a;
      ShortVector d = a;
      for (int lane = 0; lane < RowWeights.LANES; lane += SHORTS.length()) {
        int first = offset + row * stride + lane * Short.BYTES;
        for (int field = 0; field < fields; field += 2) {
          int at = first + ((field * bits) >>> 4) * RowWeights.CHUNK_BYTES;
          int shift = (field * bits) & 15;
          ShortVector low =
              ShortVector.fromArray(SHORTS, differences, field * RowWeights.LANES + lane);
          ShortVector high =
              ShortVector.fromArray(SHORTS, differences, (field + 1) * RowWeights.LANES + lane);
          ShortVector w = ByteVector.fromArray(ROW_BYTES, rows, at).reinterpretAsShorts();
          ShortVector x = ByteVector.fromArray(ROW_BYTES, rows, at + stride).reinterpretAsShorts();
          ShortVector y =
              ByteVector.fromArray(ROW_BYTES, rows, at + 2 * stride).reinterpretAsShorts();
          ShortVector z =
              ByteVector.fromArray(ROW_BYTES, rows, at + 3 * stride).reinterpretAsShorts();
          a = a.add(w.lanewise(LSHR, shift).mul(low)).add(w.lanewise(LSHR, shift + bits).mul(high));
          b = b.add(x.lanewise(LSHR, shift).mul(low)).add(x.lanewise(LSHR, shift + bits).mul(high));
          c = c.add(y.lanewise(LSHR, shift).mul(low)).add(y.lanewise(LSHR, shift + bits).mul(high));
          d = d.add(z.lanewise(LSHR, shift).mul(low)).add(z.lanewise(LSHR, shift + bits).mul(high));
        }
      }
      out[row] = (short) (a.reduceLanes(ADD) - weights.middle);
      out[row + 1] = (short) (b.reduceLanes(ADD) - weights.middle);
      out[row + 2] = (short) (c.reduceLanes(ADD) - weights.middle);
      out[row + 3] = (short) (d.reduceLanes(ADD) - weights.middle);
    }
  }

  @Override
  public void estimateBlock(
      byte[] block, SketchPlan plan, float[] estimates, float[] scales, int offset) {
    for (int lane = 0; lane < SketchPlan.ROW_BYTES; lane += BYTES.length()) {
      count(block, plan, lane);
    }
    int kept = plan.keptOffset();
    transpose(block, kept, 1, 0x5555_5555);
    transpose(block, kept, 2, 0x3333_3333);
    transpose(block, kept, 4, 0x0F0F_0F0F);
    estimate(block, plan, estimates, scales, offset);
  }

  @Override
  public int select(
      float[] estimates, float[] scales, int count, float margin, float threshold, int[] out) {
    int selected = 0;
    int whole = count & -Long.SIZE;
    for (int first = 0; first < whole; first += Long.SIZE) {
      long passed = 0;
      for (int lane = 0; lane < Long.SIZE; lane += FLOATS.length()) {
        FloatVector bounds =
            FloatVector.fromArray(FLOATS, scales, first + lane)
                .mul(margin)
                .add(FloatVector.fromArray(FLOATS, estimates, first + lane));
        passed |= bounds.compare(GE, threshold).toLong() << lane;
      }
      for (; passed != 0; passed &= passed - 1) {
        out[selected++] = first + Long.numberOfTrailingZeros(passed);
      }
    }
    return PlainKernel.select(estimates, scales, whole, count, margin, threshold, out, selected);
  }

  /** Runs the plan on one vector of each row. A call that is not inlined would box its vectors. */
  private static void count(byte[] block, SketchPlan plan, int lane) {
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
        int groupEnd = Math.min(end, i + SketchPlan.GROUP);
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
        carry += SketchPlan.ROW_BYTES;
      }
      if ((run & 1) != 0) {
        ones.intoArray(block, plan.digitsOffset + run / 2 * SketchPlan.ROW_BYTES + lane);
        ones = twos;
        twos = fours;
        fours = zero;
      }
    }
  }

  private static void transpose(byte[] block, int first, int distance, int mask) {
    for (int row = 0; row < SketchPlan.KEPT_DIGITS; row = (row + distance + 1) & ~distance) {
      for (int lane = 0; lane < SketchPlan.ROW_BYTES; lane += BYTES.length()) {
        int at = first + row * SketchPlan.ROW_BYTES + lane;
        int other = at + distance * SketchPlan.ROW_BYTES;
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
      byte[] block, SketchPlan plan, float[] estimates, float[] scales, int offset) {
    FloatVector step = FloatVector.broadcast(FLOATS, plan.step);
    FloatVector base = FloatVector.broadcast(FLOATS, plan.base);
    FloatVector biasWeight = FloatVector.broadcast(FLOATS, plan.biasWeight);
    int kept = plan.keptOffset();
    int scalesOffset = plan.scalesOffset;
    int biasesOffset = plan.biasesOffset;
    // A quarter of the slots has its counts in each byte of the ints.
    int quarter = SketchPlan.SLOTS / Integer.BYTES;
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
