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

/** Every kernel against the definitions of its three loops. */
@RunWith(EachKernel.class)
public class KernelTest {
  private static final int[] DIMENSIONS = {64, 128, 192, 384, 832, 4096};
  private static final int SLOTS = SketchPlan.SLOTS;
  private static final float UNIT = 0.37f;
  private static final float BIAS_WEIGHT = -0.5f;

  private final Random random = new Random(1);

  @Test
  public void aRowsDotProductIsTheSumOfWeightTimesLevel() {
    for (int dimension : DIMENSIONS) {
      for (int bits : new int[] {1, 2, 4}) {
        int spread = Short.MAX_VALUE / (bits * dimension);
        int[] weights = random.ints(dimension, -spread, spread + 1).toArray();
        for (int count : new int[] {0, 1, 3, 4, 5, 32}) {
          checkRows(weights, bits, count, () -> random.nextInt(1 << bits));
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
        checkRows(weights, bits, 4, () -> 0);
        checkRows(weights, bits, 4, () -> (1 << bits) - 1);
      }
    }
  }

  @Test
  public void aSketchsEstimateIsItsScaledSumOfSignedWeightsPlusItsBias() {
    int max = SketchPlan.MAX_WEIGHT;
    for (int dimension : DIMENSIONS) {
      for (IntSupplier weight :
          List.<IntSupplier>of(
              () -> random.nextInt(-max, max + 1),
              () -> random.nextInt(20) == 0 ? -1 : 0,
              () -> 0,
              () -> max,
              () -> -max)) {
        checkBlock(IntStream.generate(weight).limit(dimension).toArray());
      }
    }
  }

  @Test
  public void selectListsInOrderTheSlotsWhoseBoundsReachTheThreshold() {
    float[] special = {Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, Float.NaN, -0f};
    float[] estimates = new float[1100];
    float[] scales = new float[estimates.length];
    for (int slot = 0; slot < estimates.length; slot++) {
      // Whole numbers often tie with the threshold.
      estimates[slot] = slot % 9 == 0 ? special[slot / 9 % 4] : random.nextInt(-5, 6);
      scales[slot] = random.nextInt(3);
    }
    for (int count : new int[] {0, 1, 63, 64, 65, 128, 1024, 1100}) {
      for (float margin : new float[] {0, 0.3f, 2}) {
        for (float threshold : new float[] {-Float.MAX_VALUE, 0, 4, Float.MAX_VALUE}) {
          int[] out = new int[count];
          int selected = Kernel.BEST.select(estimates, scales, count, margin, threshold, out);
          assertArrayEquals(
              IntStream.range(0, count)
                  .filter(slot -> estimates[slot] + scales[slot] * margin >= threshold)
                  .toArray(),
              Arrays.copyOf(out, selected));
        }
      }
    }
  }

  private void checkRows(int[] weights, int bits, int count, IntSupplier levels) {
    int chunks = Math.ceilDiv(weights.length * bits, RowWeights.CHUNK_BYTES * Byte.SIZE);
    int rowBytes = chunks * RowWeights.CHUNK_BYTES;
    int offset = 5;
    int stride = rowBytes + 8;
    int room = Math.ceilDiv(count, RowWeights.BATCH) * RowWeights.BATCH;
    byte[] rows = new byte[offset + room * stride];
    random.nextBytes(rows);
    int[] expected = new int[count];
    for (int row = 0; row < count; row++) {
      int start = offset + row * stride;
      Arrays.fill(rows, start, start + rowBytes, (byte) 0);
      for (int i = 0; i < weights.length; i++) {
        int level = levels.getAsInt();
        int bit = RowWeights.firstBit(i, bits);
        rows[start + bit / Byte.SIZE] |= (byte) (level << (bit % Byte.SIZE));
        expected[row] += weights[i] * (level - (1 << (bits - 1)));
      }
    }
    int[] dots = new int[room];
    Kernel.BEST.dotRows(rows, offset, stride, count, new RowWeights(weights, bits), dots);
    assertArrayEquals(
        weights.length + " of " + bits + " bits", expected, Arrays.copyOf(dots, count));
  }

  private void checkBlock(int[] weights) {
    SketchPlan plan = new SketchPlan(weights, UNIT, BIAS_WEIGHT);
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
        .position(weights.length * SketchPlan.ROW_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .put(floats);

    float[] estimates = new float[2 * SLOTS];
    float[] scales = new float[2 * SLOTS];
    Kernel.BEST.estimateBlock(block.clone(), plan, estimates, scales, SLOTS);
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
    new PlainKernel().estimateBlock(block, plan, plain, scales, SLOTS);
    assertArrayEquals(plain, estimates, 0);
  }

  private static void setSign(byte[] block, int dimension, int slot, boolean positive) {
    int others = block[signByte(dimension, slot)] & ~signMask(slot);
    block[signByte(dimension, slot)] = (byte) (others | (positive ? signMask(slot) : 0));
  }

  /** Slot {@code 16b + i} has bit {@code b} of a row's {@code i}th little-endian int. */
  private static int signByte(int dimension, int slot) {
    return dimension * SketchPlan.ROW_BYTES + slot % 16 * Integer.BYTES + slot / 16 / Byte.SIZE;
  }

  private static int signMask(int slot) {
    return 1 << (slot / 16 % Byte.SIZE);
  }
}
