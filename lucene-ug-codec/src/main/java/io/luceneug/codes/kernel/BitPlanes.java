package io.luceneug.codes.kernel;

/**
 * A target as one plane of bits for each binary digit of its weights, for {@link
 * Kernel#estimateBlock}.
 *
 * <p>A block has 16 slots. For each 64 dimensions it has a little-endian long of each slot's signs:
 * the even slots' first, and then the odd ones'. Then comes an int for each slot, with the high
 * halves of two floats: its scale above its bias.
 *
 * <p>Dimensions are taken in pairs, 64 apart, which halves the bits to count. Two signs {@code s}
 * and {@code t} add {@code s × (a + b)} to a dot product if they are alike, and {@code s × (a − b)}
 * if not. So the weights stand for those sums and differences, and {@code s xor t} picks between
 * their planes. An odd 64 dimensions at the end are paired with themselves, and so always alike.
 */
public final class BitPlanes {
  public static final int SLOTS = 16;

  static final int PLANES = 4;

  /** The greatest magnitude of a weight. */
  public static final int MAX_WEIGHT = (1 << PLANES) - 1;

  /** The bytes of 64 dimensions of a block. */
  static final int WORD_BYTES = SLOTS * Long.BYTES;

  private static final int PAIR = 2 * Long.SIZE;

  /** The longs of a slot's signs. */
  final int words;

  /** For each pair of words, the planes of the sums from the lowest up. */
  final long[] planes;

  /** The bits that turn each of those into the plane of the differences. */
  final long[] flips;

  /**
   * An estimate is {@code scale × (count × step + base) + bias × biasWeight}, where the count
   * weighs the bits that differ from the planes.
   */
  final float step;

  final float base;
  final float biasWeight;

  /**
   * Prepares estimates of {@code scale × unit × Σ sign × weight + bias × biasWeight}.
   *
   * @param dimension a multiple of 64
   * @param weights an odd one for each of the {@link #sumsAndDifferences}
   */
  public BitPlanes(int dimension, int[] weights, float unit, float biasWeight) {
    this.biasWeight = biasWeight;
    words = dimension / Long.SIZE;
    int pairs = weights.length / PAIR;
    step = -2 * unit;
    base = MAX_WEIGHT * pairs * Long.SIZE * unit;
    byte[] levels = new byte[weights.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) ((weights[i] + MAX_WEIGHT) >> 1);
    }
    planes = new long[PLANES * pairs];
    flips = new long[planes.length];
    for (int i = 0; i < planes.length; i++) {
      int first = i / PLANES * PAIR;
      planes[i] = AdderPlan.bits(levels, first, i % PLANES);
      flips[i] = planes[i] ^ AdderPlan.bits(levels, first + Long.SIZE, i % PLANES);
    }
  }

  /** Returns the number of weights for so many dimensions. */
  public static int weightCount(int dimension) {
    return Math.ceilDiv(dimension, PAIR) * PAIR;
  }

  /** Returns, for each 128 of some values, the 64 sums of their pairs and then the differences. */
  public static float[] sumsAndDifferences(float[] values) {
    float[] paired = new float[weightCount(values.length)];
    for (int first = 0; first < values.length; first += PAIR) {
      if (first + PAIR > values.length) {
        System.arraycopy(values, first, paired, first, Long.SIZE);
        System.arraycopy(values, first, paired, first + Long.SIZE, Long.SIZE);
        break;
      }
      for (int i = first; i < first + Long.SIZE; i++) {
        paired[i] = values[i] + values[i + Long.SIZE];
        paired[i + Long.SIZE] = values[i] - values[i + Long.SIZE];
      }
    }
    return paired;
  }

  /** Returns the greatest {@code Σ sign × weight} that any signs give. */
  public static int greatestSum(int[] weights) {
    int sum = 0;
    for (int first = 0; first < weights.length; first += PAIR) {
      for (int i = first; i < first + Long.SIZE; i++) {
        sum += Math.max(Math.abs(weights[i]), Math.abs(weights[i + Long.SIZE]));
      }
    }
    return sum;
  }

  public static int blockBytes(int dimension) {
    return dimension / Long.SIZE * WORD_BYTES + SLOTS * Integer.BYTES;
  }

  /** Returns where in a block a slot has its signs of the {@code word}th 64 dimensions. */
  public static int offsetOf(int word, int slot) {
    return word * WORD_BYTES + (slot % 2 * SLOTS / 2 + slot / 2) * Long.BYTES;
  }
}
