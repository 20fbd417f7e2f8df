package io.luceneug.codes;

import static org.junit.Assert.assertTrue;

import io.luceneug.codes.estimate.ErrorModel;
import io.luceneug.codes.estimate.PreparedTarget;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/** The errors of many estimates, each in units of the standard error that came with it. */
final class Errors {
  private final DoubleArrayList errors = new DoubleArrayList();

  /**
   * Takes an estimate, with its code's scale, of a vector that has this exact score.
   *
   * @param mostExposure that of the point which the code is measured from
   */
  void add(
      PreparedTarget prepared,
      ErrorModel model,
      double mostExposure,
      float estimate,
      float scale,
      float score) {
    float exact = prepared.minRawScore(score);
    errors.add(
        (estimate - exact) / (scale * model.standardError(prepared.variance(exact, mostExposure))));
  }

  /** Holds them to the normal distribution, on which the choice of what to rescore relies. */
  void assertWithinBounds(String context) {
    double mean = errors.doubleStream().average().orElseThrow();
    double spread = Math.sqrt(errors.doubleStream().map(e -> e * e).average().orElseThrow());
    double tooLow = errors.doubleStream().filter(e -> e < -2).count() / (double) errors.size();
    double worst = errors.doubleStream().map(Math::abs).max().orElseThrow();
    String found =
        "%s: mean %.2f, spread %.2f, %.3f too low, worst %.1f"
            .formatted(context, mean, spread, tooLow, worst);
    assertTrue(found, Math.abs(mean) < 0.25);
    assertTrue(found, spread < 1.2);
    assertTrue(found, tooLow < 0.04);
    assertTrue(found, worst < 6);
    // A bound that is far too wide would hold, and rule nothing out.
    assertTrue(found, spread > 0.3);
  }
}
