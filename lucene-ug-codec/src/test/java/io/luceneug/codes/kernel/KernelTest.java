package io.luceneug.codes.kernel;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.Test;
import org.junit.runner.RunWith;

/** Every kernel against the definitions of its loops. */
@RunWith(EachKernel.class)
public class KernelTest {
  private static final int[] DIMENSIONS = {64, 128, 192, 384, 832, 4096};
  private static final int SLOTS = AdderPlan.SLOTS;
  private static final float UNIT = 0.37f;
  private static final float BIAS_WEIGHT = -0.5f;

  private final Random random = new Random(1);

  @Test
  public void aFineCodesDotProductIsTheSumOfWeightTimesLevel() {
    for (int dimension : DIMENSIONS) {
      for (int bits : new int[] {1, 2, 4}) {
        int spread = Short.MAX_VALUE / (bits * dimension);
        int[] weights = random.ints(dimension, -spread, spread + 1).toArray();
        for (int count : new int[] {0, 1, 3, 4, 5, 32}) {
          checkFine(weights, bits, count, () -> random.nextInt(1 << bits));
        }
      }
    }
  }

  @Test
  public void aDotProductMayTakeTheWholeRangeOfAShort() {
    for (int bits : new int[] {1, 2, 4}) {
      for (int sign : new int[] {-1, 1}) {
        int[] weights = new int[128];
        Arrays.fill(weights, sign * (Short.MAX_VALUE / (weights.length << (bits - 1))));
        checkFine(weights, bits, 4, () -> 0);
        checkFine(weights, bits, 4, () -> (1 << bits) - 1);
      }
    }
  }

  @Test
  public void aSlicedCodesEstimateIsItsScaledSumOfSignedWeightsPlusItsBias() {
    int max = AdderPlan.MAX_WEIGHT;
    for (int dimension : DIMENSIONS) {
      for (IntSupplier weight :
          List.<IntSupplier>of(
              () -> random.nextInt(-max, max + 1),
              () -> random.nextInt(20) == 0 ? -1 : 0,
              () -> 0,
              () -> max,
              () -> -max)) {
        checkSliced(IntStream.generate(weight).limit(dimension).toArray());
      }
    }
  }

  @Test
  public void selectListsInOrderTheSlotsThatAreLikelyOrPossible() {
    float[] special = {Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, Float.NaN, -0f};
    float[] estimates = new float[1100];
    float[] scales = new float[estimates.length];
    for (int slot = 0; slot < estimates.length; slot++) {
      // Whole numbers often tie with the cuts.
      estimates[slot] = slot % 9 == 0 ? special[slot / 9 % 4] : random.nextInt(-5, 6);
      scales[slot] = random.nextInt(3);
    }
    for (int count : new int[] {0, 1, 63, 64, 65, 128, 1024, 1100}) {
      for (float margin : new float[] {0, 0.3f, 2}) {
        for (float possible : new float[] {-Float.MAX_VALUE, 0, 4, Float.MAX_VALUE}) {
          for (float likely : new float[] {-Float.MAX_VALUE, -1, 3, Float.MAX_VALUE}) {
            int[] out = new int[count];
            int selected =
                Kernel.BEST.select(estimates, scales, count, margin, possible, likely, out);
            assertArrayEquals(
                IntStream.range(0, count)
                    .filter(
                        slot ->
                            estimates[slot] >= likely
                                || estimates[slot] + scales[slot] * margin >= possible)
                    .toArray(),
                Arrays.copyOf(out, selected));
          }
        }
      }
    }
  }

  @Test
  public void aBlockCodesEstimateIsItsScaledSumOfSignedWeightsPlusItsBiasAndTheShare() {
    int max = BitPlanes.MAX_WEIGHT;
    for (int dimension : DIMENSIONS) {
      for (IntSupplier weight :
          List.<IntSupplier>of(
              () -> 2 * random.nextInt(max + 1) - max, () -> 1, () -> max, () -> -max)) {
        checkBlock(
            dimension,
            IntStream.generate(weight).limit(BitPlanes.weightCount(dimension)).toArray());
      }
    }
  }

  @Test
  public void aCentroidsDotProductIsTheSumOfValueTimesLevel() {
    int lanes = Kernel.CENTROID_LANES;
    for (int dimension : DIMENSIONS) {
      for (int count : new int[] {lanes, 2 * lanes, 5 * lanes}) {
        int[] levels = random.ints(count * dimension / Integer.BYTES).toArray();
        float[] target = new float[dimension];
        for (int i = 0; i < dimension; i++) {
          target[i] = (float) random.nextGaussian();
        }
        float[] dots = new float[count];
        Kernel.BEST.dotCentroids(levels, 0, target, dots);
        for (int centroid = 0; centroid < count; centroid++) {
          double sum = 0;
          for (int i = 0; i < dimension; i++) {
            int four =
                levels[(centroid / lanes * (dimension / 4) + i / 4) * lanes + centroid % lanes];
            sum += (double) target[i] * ((four >>> (i % 4 * Byte.SIZE)) & 0xFF);
          }
          assertEquals(sum, dots[centroid], 1e-6 * 255 * dimension);
        }
        float[] plain = new float[count];
        new PlainKernel().dotCentroids(levels, 0, target, plain);
        assertArrayEquals(plain, dots, 0);
      }
    }
  }

  private void checkBlock(int dimension, int[] paired) {
    // A pair's weights are half of the sum, and of the difference, of the two that it is given.
    int[] weights = new int[dimension];
    for (int i = 0; i < dimension; i++) {
      int other = i ^ Long.SIZE;
      weights[i] =
          other >= dimension
              ? paired[i]
              : (other > i ? paired[i] + paired[other] : paired[other] - paired[i]) / 2;
    }
    int slots = BitPlanes.SLOTS;
    int at = 7;
    int offset = 3;
    float share = 1.7f;
    ByteBuffer block =
        ByteBuffer.allocate(at + BitPlanes.blockBytes(weights.length))
            .order(ByteOrder.LITTLE_ENDIAN);
    float[] expectedScales = new float[offset + slots];
    double[] expected = new double[slots];
    for (int slot = 0; slot < slots; slot++) {
      int sum = 0;
      for (int i = 0; i < weights.length; i++) {
        // The first two slots have the least count and the greatest.
        boolean positive = slot < 2 ? (weights[i] > 0) == (slot == 0) : random.nextBoolean();
        int word = at + (i / Long.SIZE * slots + slot % 2 * (slots / 2) + slot / 2) * Long.BYTES;
        block.putLong(word, block.getLong(word) | ((positive ? 1L : 0) << (i % Long.SIZE)));
        sum += positive ? weights[i] : -weights[i];
      }
      // Eight binary digits fit the high half of a float.
      float scale = random.nextInt(256) / 256f;
      float bias = random.nextInt(-255, 256) / 16f;
      block.putInt(
          block.capacity() - (slots - slot) * Integer.BYTES,
          Float.floatToIntBits(scale) | (Float.floatToIntBits(bias) >>> Short.SIZE));
      expectedScales[offset + slot] = scale;
      expected[slot] = (double) scale * UNIT * sum + bias * BIAS_WEIGHT + share;
    }

    BitPlanes target = new BitPlanes(dimension, paired, UNIT, BIAS_WEIGHT);
    float[] estimates = new float[offset + slots];
    float[] scales = new float[estimates.length];
    Kernel.BEST.estimateBlock(block.array(), at, target, share, estimates, scales, offset);
    assertArrayEquals(expectedScales, scales, 0);
    for (int slot = 0; slot < slots; slot++) {
      assertEquals(
          "slot " + slot + " in " + weights.length + " dimensions",
          expected[slot],
          estimates[offset + slot],
          1e-6 * BitPlanes.MAX_WEIGHT * weights.length);
    }

    float[] plain = new float[estimates.length];
    new PlainKernel().estimateBlock(block.array(), at, target, share, plain, scales, offset);
    assertArrayEquals(plain, estimates, 0);
  }

  private void checkFine(int[] weights, int bits, int count, IntSupplier levels) {
    int chunks = Math.ceilDiv(weights.length * bits, FineWeights.CHUNK_BYTES * Byte.SIZE);
    int rowBytes = chunks * FineWeights.CHUNK_BYTES;
    int offset = 5;
    int stride = rowBytes + 8;
    int room = Math.ceilDiv(count, FineWeights.BATCH) * FineWeights.BATCH;
    byte[] rows = new byte[offset + room * stride];
    random.nextBytes(rows);
    int[] expected = new int[count];
    for (int row = 0; row < count; row++) {
      int start = offset + row * stride;
      Arrays.fill(rows, start, start + rowBytes, (byte) 0);
      for (int i = 0; i < weights.length; i++) {
        int level = levels.getAsInt();
        int bit = FineWeights.firstBit(i, bits);
        rows[start + bit / Byte.SIZE] |= (byte) (level << (bit % Byte.SIZE));
        expected[row] += weights[i] * (level - (1 << (bits - 1)));
      }
    }
    int[] dots = new int[room];
    Kernel.BEST.dotFine(rows, offset, stride, count, new FineWeights(weights, bits), dots);
    assertArrayEquals(
        weights.length + " of " + bits + " bits", expected, Arrays.copyOf(dots, count));
  }

  private void checkSliced(int[] weights) {
    AdderPlan plan = new AdderPlan(weights, UNIT, BIAS_WEIGHT);
    // Random bytes serve as signs, and as what an earlier block left in the scratch rows.
    byte[] block = new byte[plan.bufferBytes()];
    random.nextBytes(block);
    for (int i = 0; i < weights.length; i++) {
      setSign(block, i, 0, weights[i] > 0);
      setSign(block, i, SLOTS - 1, weights[i] < 0);
    }
    float[] floats = new float[2 * SLOTS];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = random.nextFloat();
    }
    ByteBuffer.wrap(block)
        .position(weights.length * AdderPlan.ROW_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .put(floats);

    float[] estimates = new float[2 * SLOTS];
    float[] scales = new float[2 * SLOTS];
    Kernel.BEST.estimateSliced(block.clone(), plan, estimates, scales, SLOTS);
    int total = IntStream.of(weights).map(Math::abs).sum();
    // A count keeps only its top eight binary digits.
    int dropped = Math.max(1, Integer.highestOneBit(total) >> 7) - 1;
    for (int slot = 0; slot < SLOTS; slot++) {
      int sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += (block[signByte(i, slot)] & signMask(slot)) != 0 ? weights[i] : -weights[i];
      }
      assertEquals(floats[slot], scales[SLOTS + slot], 0);
      assertEquals(
          "slot " + slot + " in " + weights.length + " dimensions",
          floats[slot] * UNIT * sum + floats[SLOTS + slot] * BIAS_WEIGHT,
          estimates[SLOTS + slot],
          floats[slot] * UNIT * dropped + 1e-6 * (1 + total));
    }

    float[] plain = new float[2 * SLOTS];
    new PlainKernel().estimateSliced(block, plan, plain, scales, SLOTS);
    assertArrayEquals(plain, estimates, 0);
  }

  private static void setSign(byte[] block, int dimension, int slot, boolean positive) {
    int others = block[signByte(dimension, slot)] & ~signMask(slot);
    block[signByte(dimension, slot)] = (byte) (others | (positive ? signMask(slot) : 0));
  }

  /** Slot {@code 16b + i} has bit {@code b} of a row's {@code i}th little-endian int. */
  private static int signByte(int dimension, int slot) {
    return dimension * AdderPlan.ROW_BYTES + slot % 16 * Integer.BYTES + slot / 16 / Byte.SIZE;
  }

  private static int signMask(int slot) {
    return 1 << (slot / 16 % Byte.SIZE);
  }
}
