package io.luceneug.codes;

import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/**
 * One target's view of one field's codes. A vector's <em>closeness</em> to the target is {@code
 * residual · direction + bias × biasWeight}. It rises with the score, and only its first term needs
 * estimating.
 *
 * <p>By distance, the direction is the target less the centroid. By inner product, it is the part
 * of the target that is perpendicular to the centroid, which keeps the error small whatever their
 * lengths.
 */
public final class Closeness {
  /** Covers the rounding of a rotation, or of a score, as a share of the values involved. */
  private static final double ROUNDING = 1e-6;

  private final FieldInfo field;

  /** The direction, scaled so that its mean square is 1 unless it is zero. */
  private final float[] unit;

  private final double length;
  private final double roundingError;
  private final float biasWeight;

  /** What closeness leaves out, being the same for every vector. */
  private final double constant;

  private Closeness(FieldInfo field, float[] target, double squaredNorm, float[] centroid) {
    this.field = field;
    VectorSimilarityFunction similarity = field.getVectorSimilarityFunction();
    boolean byDistance = Residuals.byDistance(similarity);
    float scale =
        similarity == VectorSimilarityFunction.COSINE ? (float) (1 / Math.sqrt(squaredNorm)) : 1;
    double alongCentroid = byDistance ? 0 : Residuals.dot(target, centroid);
    float centroids = byDistance ? 1 : (float) (alongCentroid / Residuals.squaredNorm(centroid));
    if (!Float.isFinite(centroids)) {
      centroids = 0;
    }
    unit = new float[target.length];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = target[i] * scale - centroid[i] * centroids;
    }
    length = Math.sqrt(fastSquaredNorm(unit));
    float toUnit = (float) Math.min(Float.MAX_VALUE, Math.sqrt(unit.length) / length);
    for (int i = 0; i < unit.length; i++) {
      unit[i] *= toUnit;
    }
    roundingError = ROUNDING * (Math.sqrt(squaredNorm) * scale + length);
    biasWeight = byDistance ? -0.5f : centroids;
    constant = byDistance ? -length * length / 2 : alongCentroid;
  }

  /** Takes both vectors rotated. Returns null if the target is too long or short for estimates. */
  public static @Nullable Closeness of(FieldInfo field, float[] target, float[] centroid) {
    double squaredNorm = fastSquaredNorm(target);
    boolean cosine = field.getVectorSimilarityFunction() == VectorSimilarityFunction.COSINE;
    return squaredNorm <= Residuals.MAX_SQUARED_NORM && (!cosine || squaredNorm >= Float.MIN_NORMAL)
        ? new Closeness(field, target, squaredNorm, centroid)
        : null;
  }

  /** Returns the least closeness of a vector that scores above the floor. It is finite. */
  public float threshold(float floor) {
    double measure = measure(floor);
    return (float)
        Math.max(
            -Float.MAX_VALUE,
            measure - constant - ROUNDING * (Math.abs(measure) + Math.abs(constant)));
  }

  float biasWeight() {
    return biasWeight;
  }

  /**
   * Rounds the direction to integers.
   *
   * @param spread the root mean square that the weights should have
   * @param max their greatest magnitude
   */
  Rounded round(float spread, int max) {
    int[] weights = new int[unit.length];
    float[] rounded = new float[unit.length];
    // Adding this leaves a small float's nearest integer in its low bits, in a loop that
    // vectorizes.
    float shifter = 3 << 22;
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = Math.max(-max, Math.min(max, unit[i] * spread)) + shifter;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Float.floatToRawIntBits(rounded[i]) - Float.floatToRawIntBits(shifter);
    }
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] -= shifter;
    }
    double along = VectorUtil.dotProduct(rounded, unit) / Math.sqrt(unit.length);
    if (!(along > 0)) {
      return new Rounded(weights, 0, length + roundingError);
    }
    double tangent =
        Math.sqrt(Math.max(0, VectorUtil.dotProduct(rounded, rounded) / (along * along) - 1));
    return new Rounded(
        weights,
        (float) (length / along),
        length * Math.max(tangent, 0.3 / spread) + roundingError);
  }

  /**
   * Returns the standard error of an estimate, for each unit of its code's scale, if the vector
   * scores above the floor. A code's error is perpendicular to its residual, so only the
   * direction's part across the residual meets it, and that is no longer than the distance to the
   * target.
   *
   * @param codeError the code's error in one dimension
   * @param codeSpread the root mean square of the code's values
   */
  float standardError(float floor, Rounded target, double codeError, double codeSpread) {
    double across = length * length;
    if (Residuals.byDistance(field.getVectorSimilarityFunction())) {
      across = Math.max(0, Math.min(across, -2 * measure(floor)));
    }
    double rounding = codeSpread * target.error;
    return (float) Math.sqrt(codeError * codeError * across + rounding * rounding);
  }

  /** Undoes Lucene's scaling of a score, to an inner product or minus half a squared distance. */
  private double measure(float floor) {
    double score = floor * (1 - ROUNDING / 4);
    if (!(score > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    return switch (field.getVectorSimilarityFunction()) {
      case EUCLIDEAN -> (1 - 1 / score) / 2;
      case COSINE -> 2 * score - 2;
      case DOT_PRODUCT ->
          field.getVectorEncoding() == VectorEncoding.BYTE
              ? (score - 0.5) * field.getVectorDimension() * (1 << 15)
              : 2 * score - 1;
      case MAXIMUM_INNER_PRODUCT -> score < 1 ? 1 - 1 / score : score - 1;
    };
  }

  private static double fastSquaredNorm(float[] vector) {
    // Positive floats are ordered as their bits are, and this loop vectorizes.
    int bits = 0;
    for (float value : vector) {
      bits = Math.max(bits, Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
    }
    float largest = Float.intBitsToFloat(bits);
    return largest > 1e-12f && largest < 1e12f
        ? VectorUtil.dotProduct(vector, vector)
        : Residuals.squaredNorm(vector);
  }

  /**
   * The direction is {@code unit × weights}, but for an error of the given length that is
   * perpendicular to it.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rounded(int[] weights, float unit, double error) {}
}
