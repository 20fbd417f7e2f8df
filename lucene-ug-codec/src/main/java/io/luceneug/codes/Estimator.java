package io.luceneug.codes;

/**
 * Estimates the {@link Closeness} of vectors to one target. Each estimate comes with its code's
 * scale, to which its error is proportional.
 */
public interface Estimator {
  Closeness closeness();

  /** Returns the standard error for each unit of scale, of a vector that scores above the floor. */
  float standardError(float floor);
}
