package io.luceneug.codes.kernel;

/**
 * A target as one plane of bits for each binary digit of its weights, for {@link
 * Kernel#estimateBlock}.
 *
 * <p>A block has 16 slots. For each 64 dimensions it has a little-endian long of each slot's signs:
 * the even slots' first, and then the odd ones'. Then comes an int for each slot, with the high
 * halves of two floats: its scale above its bias.
 */
public final class BitPlanes {
  public static final int SLOTS = 16;

  static final int PLANES = 4;

  /** The greatest magnitude of a weight. */
  public static final int MAX_WEIGHT = (1 << PLANES) - 1;

  /** The bytes of 64 dimensions of a block. */
  static final int WORD_BYTES = SLOTS * Long.BYTES;

  /** For each 64 dimensions, the planes from the lowest up. */
  final long[] planes;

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
   * @param weights an odd one for each dimension, of which there are a multiple of 64
   */
  public BitPlanes(int[] weights, float unit, float biasWeight) {
    this.biasWeight = biasWeight;
    step = -2 * unit;
    base = MAX_WEIGHT * weights.length * unit;
    byte[] levels = new byte[weights.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) ((weights[i] + MAX_WEIGHT) >> 1);
    }
    planes = new long[PLANES * weights.length / Long.SIZE];
    for (int i = 0; i < planes.length; i++) {
      planes[i] = AdderPlan.bits(levels, i / PLANES * Long.SIZE, i % PLANES);
    }
  }

  public static int blockBytes(int dimension) {
    return dimension / Long.SIZE * WORD_BYTES + SLOTS * Integer.BYTES;
  }

  /** Returns where in a block a slot has its signs of the {@code word}th 64 dimensions. */
  public static int offsetOf(int word, int slot) {
    return word * WORD_BYTES + (slot % 2 * SLOTS / 2 + slot / 2) * Long.BYTES;
  }
}
