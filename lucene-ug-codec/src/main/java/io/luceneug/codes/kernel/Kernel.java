package io.luceneug.codes.kernel;

/**
 * The inner loops of a search on codes. Every kernel gives the same results, bit for bit, except in
 * the order in which {@link #dot} and {@link #round} add up their sums.
 */
public interface Kernel {
  /** The fastest kernel that this JVM can run. */
  Kernel BEST = KernelChoice.best();

  /** The centroids that lie side by side for {@link #dotCentroids}. */
  int CENTROID_LANES = 16;

  /** The stripes of {@link #maxima} are a multiple of this. */
  int STRIPE_LANES = 16;

  /** Returns the width of the vectors that it works on, or 64 if it uses none. */
  int vectorBits();

  /** Returns the dot product of two vectors, which may overflow or not be a number. */
  float dot(float[] a, float[] b);

  /** Computes {@code a × aFactor − b × bFactor}, in a multiple of 64 dimensions. */
  void subtract(float[] a, float aFactor, float[] b, float bFactor, float[] out);

  /**
   * What a rounding adds up over the dimensions.
   *
   * @param magnitudes those of the values
   * @param weights the magnitudes of the weights
   * @param products of each value and its weight
   */
  record Sums(float magnitudes, float weights, float squaredWeights, float products) {}

  /**
   * Rounds each of a multiple of 64 values, times a factor, to the nearest weight.
   *
   * @param max the greatest magnitude of a weight
   * @param odd whether only odd weights will do
   */
  Sums round(float[] values, float factor, int max, boolean odd, int[] weights);

  /**
   * Computes the dot products of fine codes with a target.
   *
   * @param codes holds them, with room for their count rounded up to {@link FineWeights#BATCH}
   * @param offset where the first begins
   * @param stride the distance between them
   * @param out takes, for each, the sum of weight times level, where a level counts from the middle
   *     of its range
   */
  void dotFine(byte[] codes, int offset, int stride, int count, FineWeights weights, int[] out);

  /**
   * Estimates each vector of a block of bit-sliced codes.
   *
   * @param block the block, followed by the plan's scratch rows
   * @param offset where the block's slots begin in {@code estimates} and {@code scales}
   */
  void estimateSliced(byte[] block, AdderPlan plan, float[] estimates, float[] scales, int offset);

  /**
   * Estimates each vector of a cluster's block.
   *
   * @param at where the block begins
   * @param baseScore what to add to each estimate
   * @param offset where the block's slots begin in {@code estimates} and {@code scales}
   */
  void estimateBlock(
      byte[] blocks,
      int at,
      BitPlanes target,
      float baseScore,
      float[] estimates,
      float[] scales,
      int offset);

  /**
   * Computes the dot products of centroids with a target.
   *
   * @param levels for each 16 centroids and each four dimensions, an int of each centroid. Its
   *     bytes are the unsigned levels, the lowest first
   * @param first the first centroid to score, which is a multiple of 16
   * @param out takes the sum of value times level for as many centroids as it has room for, which
   *     is a multiple of 16 too
   */
  void dotCentroids(int[] levels, int first, float[] target, float[] out);

  /**
   * Deals the first values out to some stripes in turn, and finds the greatest of each. The last
   * few, which do not fill {@link #STRIPE_LANES}, are left out.
   */
  void maxima(float[] values, int count, int stripes, float[] out);

  /**
   * Lists, in order, the slots whose estimate reaches {@code minEstimate}, or for which {@code
   * estimate + scale × margin} reaches {@code minBound}. Returns their number.
   */
  int select(
      float[] estimates,
      float[] scales,
      int count,
      float margin,
      float minBound,
      float minEstimate,
      int[] out);
}
