package io.luceneug.codes.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A target as small integers, arranged for {@link Kernel#dotFine}.
 *
 * <p>A fine code is chunks of sixteen little-endian shorts, each of which holds {@code 16 / bits}
 * levels. Counting levels from the low bits, level {@code f} of short {@code s} in chunk {@code c}
 * belongs to dimension {@code 16 × (c × 16 / bits + f) + s}. Sums are kept in 16 bits, so the
 * caller scales the weights for every dot product to fit a short.
 */
public final class FineWeights {
  /** The codes that a kernel may read at once. */
  public static final int BATCH = 4;

  public static final int CHUNK_BYTES = 32;
  static final int LANES = CHUNK_BYTES / Short.BYTES;

  final int bits;
  final int[] weights;

  /** What the middle level contributes to a dot product. */
  final int middle;

  private final int sum;

  private short @Nullable [] differences;
  private long @Nullable [] reversed;

  /**
   * Takes one weight for each dimension, of which there are a multiple of 64.
   *
   * @param bits the width of a level: 1, 2 or 4
   */
  public FineWeights(int[] weights, int bits) {
    this.bits = bits;
    this.weights = weights;
    int total = 0;
    for (int weight : weights) {
      total += weight;
    }
    sum = total;
    middle = sum << (bits - 1);
  }

  public int sum() {
    return sum;
  }

  /** Returns the bit of a code at which a dimension's level begins. */
  public static int firstBit(int dimension, int bits) {
    int field = dimension / LANES * bits;
    return field / Short.SIZE * CHUNK_BYTES * Byte.SIZE
        + dimension % LANES * Short.SIZE
        + field % Short.SIZE;
  }

  /**
   * Returns weights for levels that are shifted down but not masked. The higher levels then count
   * too, so each weight takes back what the one below it adds.
   */
  short[] differences() {
    if (differences == null) {
      short[] made = new short[weights.length];
      int perChunk = LANES * Short.SIZE / bits;
      for (int chunk = 0; chunk < made.length; chunk += perChunk) {
        for (int i = chunk; i < chunk + LANES; i++) {
          made[i] = (short) weights[i];
        }
        for (int i = chunk + LANES, end = Math.min(made.length, chunk + perChunk); i < end; i++) {
          made[i] = (short) (weights[i] - (weights[i - LANES] << bits));
        }
      }
      differences = made;
    }
    return differences;
  }

  /**
   * Returns each four weights as the digits of a long, last first. Multiplying four levels by it
   * leaves their dot product in the top 16 bits.
   */
  long[] reversed() {
    if (reversed == null) {
      long[] made = new long[weights.length / 4];
      for (int i = 0; i < weights.length; i++) {
        made[i / 4] += (long) weights[i] << (Short.SIZE * (3 - i % 4));
      }
      reversed = made;
    }
    return reversed;
  }
}
