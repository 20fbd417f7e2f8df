package io.luceneug.codes;

/**
 * What a field's codes and centroids are measured from.
 *
 * @param mean the mean vector, rotated
 * @param typicalNorm the root mean square of the vectors' lengths; infinite if it is not known
 * @param maxNorm the greatest length, likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Origin(float[] mean, float typicalNorm, float maxNorm) {
  public Origin {
    // A mean is no longer than the longest vector, but for rounding.
    if (!(Residuals.squaredNorm(mean) <= 2 * Residuals.MAX_SQUARED_NORM
        && typicalNorm >= 0
        && maxNorm >= 0)) {
      throw new IllegalArgumentException("a mean or a length that is too great, or not a number");
    }
  }

  /** Returns the dimension of the rotated vectors. */
  public int dimension() {
    return mean.length;
  }
}
