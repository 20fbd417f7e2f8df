package io.luceneug.codes.estimate;

import io.luceneug.codes.SlicedCodes;
import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.codes.kernel.Kernel;
import java.io.IOException;

/** Estimates from {@link SlicedCodes}, a block at a time. For one thread. */
public final class SlicedEstimator {

  private final SlicedCodes.Blocks blocks;
  private final AdderPlan plan;
  private final ErrorModel errors;

  public SlicedEstimator(SlicedCodes.Blocks blocks, PreparedTarget prepared, Roundings roundings) {
    this.blocks = blocks;
    Roundings.Arranged<AdderPlan> target = roundings.forSlicedCodes(prepared);
    plan = target.weights();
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
