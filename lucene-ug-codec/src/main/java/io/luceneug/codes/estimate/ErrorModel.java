package io.luceneug.codes.estimate;

/**
 * The standard error of one kind of code's estimates for one target, for each unit of a code's
 * scale.
 *
 * @param codeError the standard error of one dimension of a code
 * @param targetError the standard error that rounding the target adds
 */
public record ErrorModel(double codeError, double targetError) {
  /** The error of a sign that stands for a normal value, in scales: {@code √(1 − 2 / π)}. */
  static final double SIGN_ERROR = 0.603;

  /** Returns the standard error for a vector of some {@link PreparedTarget#variance}. */
  public float standardError(double variance) {
    return (float) Math.sqrt(codeError * codeError * variance + targetError * targetError);
  }
}
