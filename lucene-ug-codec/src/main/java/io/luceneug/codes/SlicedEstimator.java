package io.luceneug.codes;

import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.codes.kernel.Kernel;
import java.io.IOException;

/** Estimates from {@link SlicedCodes}, a block at a time. For one thread. */
public final class SlicedEstimator {
  /**
   * With this root mean square, nearly all weights are within their limit. Less would round worse.
   */
  private static final float WEIGHT_SPREAD = 2.2f;

  private final SlicedCodes.Blocks blocks;
  private final AdderPlan plan;
  private final ErrorModel errors;

  public SlicedEstimator(SlicedCodes.Blocks blocks, PreparedTarget prepared) {
    this.blocks = blocks;
    PreparedTarget.Rounded target =
        prepared.roundForSigns(WEIGHT_SPREAD, AdderPlan.MAX_WEIGHT, false);
    plan = new AdderPlan(target.weights(), target.unit(), prepared.biasWeight());
    double dropped = plan.roundingError();
    errors =
        new ErrorModel(
            ErrorModel.SIGN_ERROR, Math.sqrt(target.error() * target.error() + dropped * dropped));
  }

  public ErrorModel errors() {
    return errors;
  }

  /** Returns the length of the buffer that {@link #estimate} needs. */
  public int bufferBytes() {
    return plan.bufferBytes();
  }

  /** Estimates a block's slots, into the arrays from {@code first} on. */
  public void estimate(int block, byte[] buffer, float[] estimates, float[] scales, int first)
      throws IOException {
    blocks.read(block, buffer);
    Kernel.BEST.estimateSliced(buffer, plan, estimates, scales, first);
  }
}
