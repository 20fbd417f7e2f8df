package io.luceneug.codes;

/**
 * How far a kind of code's estimates stray for one target, for each unit of a code's scale.
 *
 * @param codeError that of a code in one dimension
 * @param targetError what the rounding of the target adds
 */
public record ErrorModel(double codeError, double targetError) {
  /** The error of a sign that stands for a normal value, in scales: {@code √(1 − 2 / π)}. */
  static final double SIGN_ERROR = 0.603;

  /** Returns the standard error for a vector of some {@link Closeness#exposure}. */
  public float standardError(double exposure) {
    return (float) Math.sqrt(codeError * codeError * exposure + targetError * targetError);
  }
}
