package io.luceneug.codes.estimate;

import io.luceneug.codes.Origin;
import io.luceneug.codes.Residuals;
import io.luceneug.codes.kernel.BitPlanes;
import io.luceneug.codes.kernel.Kernel;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/**
 * A target, prepared for one field's codes. A vector's <em>raw score</em> is {@code residual ·
 * direction + bias × biasWeight}. It rises with Lucene's score, and only its first term needs
 * estimating.
 *
 * <p>The direction is the target less {@link #ratio} times the mean. A code's error is
 * perpendicular to the residual that it stands for, so it meets only the difference between the
 * target and that multiple of the vector. An estimate's error variance is proportional to the
 * squared length of this difference, which is called its <em>variance</em> here. By distance that
 * is the squared distance, so the nearest vectors have the best estimates.
 */
public final class PreparedTarget {
  /** Covers the rounding of a rotation, or of a score, as a share of the values involved. */
  private static final double ROUNDING = 1e-6;

  private final FieldInfo field;
  private final Origin origin;
  private final float[] direction;
  private final double squaredLength;
  private final double roundingError;
  private final float ratio;
  private final float biasWeight;

  /**
   * The part of an inner product, or of minus half a squared distance, that is the same for every
   * vector.
   */
  private final double constant;

  /** An upper bound on the variance of a vector whose raw score is 0. */
  private final double varianceAtZero;

  private PreparedTarget(FieldInfo field, float[] target, double squaredNorm, Origin origin) {
    this.field = field;
    this.origin = origin;
    VectorSimilarityFunction similarity = field.getVectorSimilarityFunction();
    boolean byDistance = Residuals.byDistance(similarity);
    double norm = Math.sqrt(squaredNorm);
    float scale = similarity == VectorSimilarityFunction.COSINE ? (float) (1 / norm) : 1;
    float lengths = byDistance ? 1 : (float) (norm / origin.typicalNorm());
    float means = Float.isFinite(lengths) ? lengths : 0;
    float[] mean = origin.mean();
    direction = new float[target.length];
    Kernel.BEST.subtract(target, scale, mean, means, direction);
    ratio = means;
    squaredLength = Residuals.squaredNorm(direction);
    roundingError = ROUNDING * (norm * scale + Math.sqrt(squaredLength));
    biasWeight = byDistance ? -0.5f : ratio;
    constant = byDistance ? -squaredLength / 2 : Residuals.dot(target, mean);
    double longest = ratio == 0 ? 0 : (double) ratio * origin.maxNorm();
    varianceAtZero =
        byDistance ? squaredLength : squaredNorm + longest * longest - 2 * ratio * constant;
  }

  /** Takes the target rotated. Returns null if it is too long or short for estimates. */
  public static @Nullable PreparedTarget of(FieldInfo field, float[] target, Origin origin) {
    double squaredNorm = Residuals.squaredNorm(target);
    boolean cosine = field.getVectorSimilarityFunction() == VectorSimilarityFunction.COSINE;
    return squaredNorm <= Residuals.MAX_SQUARED_NORM && (!cosine || squaredNorm >= Float.MIN_NORMAL)
        ? new PreparedTarget(field, target, squaredNorm, origin)
        : null;
  }

  /** Returns the least raw score of a vector with at least this similarity. It is finite. */
  public float minRawScore(float similarity) {
    double measure = measure(similarity * (1 - ROUNDING / 4));
    return (float)
        Math.clamp(
            measure - constant - ROUNDING * (Math.abs(measure) + Math.abs(constant)),
            -Float.MAX_VALUE,
            Float.MAX_VALUE);
  }

  /**
   * Returns the similarity that a raw score stands for.
   *
   * @param side 1 to round it up by all that rounding may have lost, -1 to round it down, or 0
   */
  public float similarity(double rawScore, int side) {
    double measure =
        rawScore + constant + side * ROUNDING * (Math.abs(rawScore) + Math.abs(constant));
    double score =
        switch (field.getVectorSimilarityFunction()) {
          case EUCLIDEAN -> 1 / (1 - 2 * Math.min(0, measure));
          case COSINE -> 1 + measure / 2 + side * ROUNDING;
          case DOT_PRODUCT -> 0.5 + measure / dotProductSpan();
          case MAXIMUM_INNER_PRODUCT -> measure < 0 ? 1 / (1 - measure) : measure + 1;
        };
    return score > 0 ? (float) (score * (1 + side * ROUNDING / 4)) : 0;
  }

  /** Returns 1 by distance, and by inner product the target's length over a typical vector's. */
  public float ratio() {
    return ratio;
  }

  public float biasWeight() {
    return biasWeight;
  }

  /** Returns the direction, which must not be changed. */
  public float[] direction() {
    return direction;
  }

  /**
   * Returns that of the direction, which bounds the variance of any code measured from the mean.
   */
  public double squaredLength() {
    return squaredLength;
  }

  /** Returns an upper bound on the variance of a vector with at least this raw score. */
  public double variance(double rawScore, double atMost) {
    double bound = varianceAtZero - 2 * ratio * rawScore;
    return bound < 0 ? 0 : bound < atMost ? bound : atMost;
  }

  /**
   * Returns how far this direction is from that of the same target in another segment, if the
   * other's bias weight is used with it.
   */
  double distanceFrom(PreparedTarget other) {
    if (field.getVectorSimilarityFunction() != other.field.getVectorSimilarityFunction()) {
      return Double.POSITIVE_INFINITY;
    }
    return other.ratio * Math.sqrt(VectorUtil.squareDistance(origin.mean(), other.origin.mean()))
        + (ratio == other.ratio
            ? 0
            : Math.abs(ratio - other.ratio) * (double) origin.typicalNorm());
  }

  /**
   * Rounds the direction to integers, for codes that keep the proportions of a residual.
   *
   * @param spread the root mean square that the weights should have
   * @param max their greatest magnitude
   */
  Rounded roundForLevels(float spread, int max) {
    int[] weights = new int[direction.length];
    Kernel.Sums sums =
        Kernel.BEST.round(direction, factor(spread, weights.length, 1), max, false, weights);
    return rounded(weights, squaredLength / sums.products(), sums, 1, spread);
  }

  /**
   * Rounds the direction to integers, for codes of signs. The weights are scaled to be right for
   * the direction's own signs. Otherwise, a rounding that shrinks them would count against every
   * vector like the target, by an amount that grows with the dimension.
   */
  Rounded roundForSigns(float spread, int max) {
    int[] weights = new int[direction.length];
    Kernel.Sums sums =
        Kernel.BEST.round(direction, factor(spread, weights.length, 1), max, false, weights);
    return rounded(weights, (double) sums.magnitudes() / sums.weights(), sums, 1, spread);
  }

  /** Rounds the sums and differences that {@link BitPlanes} takes, and scales them likewise. */
  Rounded roundInPairs(float spread) {
    float[] paired = BitPlanes.sumsAndDifferences(direction);
    int[] weights = new int[paired.length];
    Kernel.Sums sums =
        Kernel.BEST.round(
            paired, factor(spread, weights.length, 2), BitPlanes.MAX_WEIGHT, true, weights);
    double magnitudes = 0;
    for (float value : direction) {
      magnitudes += Math.abs(value);
    }
    // The weights are odd, and so two steps apart.
    return rounded(weights, magnitudes / BitPlanes.greatestSum(weights), sums, 2, spread / 2);
  }

  /**
   * Returns what gives so many values, which hold each dimension so many times, a root mean square.
   */
  private float factor(float spread, int values, int copies) {
    return (float) Math.min(Float.MAX_VALUE, spread * Math.sqrt(values / (copies * squaredLength)));
  }

  /** Finds the error of some weights, whose root mean square is so many of their steps. */
  private Rounded rounded(int[] weights, double unit, Kernel.Sums sums, int copies, float steps) {
    double length = Math.sqrt(squaredLength);
    if (!(unit > 0 && sums.products() > 0)) {
      return new Rounded(weights, 0, length + roundingError);
    }
    double squaredError =
        squaredLength + unit * (unit * sums.squaredWeights() - 2 * sums.products()) / copies;
    // A small error is lost in the rounding of that difference; it is that of a uniform step.
    double stepError = 0.3 * length / steps;
    return new Rounded(
        weights,
        (float) unit,
        Math.sqrt(Math.max(squaredError, stepError * stepError)) + roundingError);
  }

  /** Undoes Lucene's scaling of a score, to an inner product or minus half a squared distance. */
  private double measure(double score) {
    if (!(score > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    return switch (field.getVectorSimilarityFunction()) {
      case EUCLIDEAN -> (1 - 1 / Math.min(score, Float.MAX_VALUE)) / 2;
      case COSINE -> 2 * Math.min(score, Float.MAX_VALUE) - 2;
      case DOT_PRODUCT -> (Math.min(score, Float.MAX_VALUE) - 0.5) * dotProductSpan();
      case MAXIMUM_INNER_PRODUCT ->
          score < 1 ? 1 - 1 / score : Math.min(score, Float.MAX_VALUE) - 1;
    };
  }

  private double dotProductSpan() {
    return field.getVectorEncoding() == VectorEncoding.BYTE
        ? (double) field.getVectorDimension() * (1 << 15)
        : 2;
  }

  /** The direction is {@code unit × weights}, but for an error of the given length. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rounded(int[] weights, float unit, double error) {}
}
