package io.luceneug.codes.kernel;

/**
 * The inner loops of a search on codes. Every kernel gives the same results, bit for bit, so an
 * index does not depend on the processor that wrote it.
 */
public interface Kernel {
  /** The fastest kernel that this JVM can run. */
  Kernel BEST = KernelChoice.best();

  /** Returns the width of the vectors that it works on, or 64 if it uses none. */
  int vectorBits();

  /**
   * Computes the dot products of rows with a target.
   *
   * @param rows holds the rows, with room for their count rounded up to {@link RowWeights#BATCH}
   * @param offset where the first begins
   * @param stride the distance between them
   * @param out takes, for each, the sum of weight times level, where a level counts from the middle
   *     of its range
   */
  void dotRows(byte[] rows, int offset, int stride, int count, RowWeights weights, int[] out);

  /**
   * Estimates each vector of a block of sketches.
   *
   * @param block the block, followed by the plan's scratch rows
   * @param offset where the block's slots begin in {@code estimates} and {@code scales}
   */
  void estimateBlock(byte[] block, SketchPlan plan, float[] estimates, float[] scales, int offset);

  /**
   * Lists, in order, the slots for which {@code estimate + scale × margin} reaches the threshold,
   * and returns their number.
   */
  int select(
      float[] estimates, float[] scales, int count, float margin, float threshold, int[] out);
}
