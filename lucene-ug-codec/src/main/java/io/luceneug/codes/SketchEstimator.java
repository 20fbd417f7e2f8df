package io.luceneug.codes;

import io.luceneug.codes.kernel.Kernel;
import io.luceneug.codes.kernel.SketchPlan;
import java.io.IOException;

/** Estimates from sketches, a block at a time. For one thread. */
public final class SketchEstimator implements Estimator {
  /** The error of a sign that stands for a normal value, in scales: {@code √(1 − 2 / π)}. */
  private static final double SIGN_ERROR = 0.603;

  /** Fits nearly all weights within their limit. Less would add fewer rows, and round worse. */
  private static final float WEIGHT_SPREAD = 2.2f;

  /**
   * Rounding shrinks the weights a little on average. Against the signs of a vector like the
   * target, that adds up over the dimensions, and outgrows the random error at about this many.
   */
  private static final double DIMENSIONS_OF_EQUAL_BIAS = 1000;

  private final Sketches.Blocks blocks;
  private final Closeness closeness;
  private final Closeness.Rounded target;
  private final SketchPlan plan;
  private final double roundingSpread;

  public SketchEstimator(Sketches.Blocks blocks, Closeness closeness) {
    this.blocks = blocks;
    this.closeness = closeness;
    target = closeness.round(WEIGHT_SPREAD, SketchPlan.MAX_WEIGHT);
    plan = new SketchPlan(target.weights(), target.unit(), closeness.biasWeight());
    roundingSpread = Math.sqrt(1 + target.weights().length / DIMENSIONS_OF_EQUAL_BIAS);
  }

  private SketchEstimator(Sketches.Blocks blocks, SketchEstimator prepared) {
    this.blocks = blocks;
    closeness = prepared.closeness;
    target = prepared.target;
    plan = prepared.plan;
    roundingSpread = prepared.roundingSpread;
  }

  public Sketches.Blocks blocks() {
    return blocks;
  }

  /**
   * Returns an estimator of other sketches of the same field, without preparing the target again.
   */
  public SketchEstimator over(Sketches.Blocks other) {
    return new SketchEstimator(other, this);
  }

  @Override
  public Closeness closeness() {
    return closeness;
  }

  @Override
  public float standardError(float floor) {
    return closeness.standardError(floor, target, SIGN_ERROR, roundingSpread);
  }

  /** Returns the length of the buffer that {@link #estimate} needs. */
  public int bufferBytes() {
    return plan.bufferBytes();
  }

  /** Estimates a block's slots, into the arrays from {@code first} on. */
  public void estimate(int block, byte[] buffer, float[] estimates, float[] scales, int first)
      throws IOException {
    blocks.read(block, buffer);
    Kernel.BEST.estimateBlock(buffer, plan, estimates, scales, first);
  }
}
