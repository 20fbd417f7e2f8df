package io.luceneug.hits;

/**
 * What hits are ordered by: a similarity times a weight, as a double. That is the float product
 * itself, unless a float is too small to tell it from others. Then it is the product's binary
 * logarithm, which is negative and so below every ordinary score.
 *
 * <p>A weight is given as its binary logarithm, the <em>log weight</em>, which is at most 0.
 */
public final class WeightedScore {
  /** Below every hit. */
  public static final double NONE = Double.NEGATIVE_INFINITY;

  private static final double ZERO = -Double.MAX_VALUE;
  private static final double LN_2 = Math.log(2);

  /** Sums in another order, as the JVM's compilers may choose, differ by at most this share. */
  private static final double ROUNDING = 1e-5;

  private WeightedScore() {}

  public static double of(float similarity, double logWeight) {
    float weight = logWeight == 0 ? 1 : weight(logWeight);
    float product =
        weight >= Float.MIN_NORMAL
            ? similarity * weight
            : (float) (similarity * Math.pow(2, logWeight));
    if (product >= Float.MIN_NORMAL) {
      return product;
    }
    return similarity > 0 ? Math.max(ZERO, Math.log(similarity) / LN_2 + logWeight) : ZERO;
  }

  public static float weight(double logWeight) {
    return (float) Math.pow(2, logWeight);
  }

  /** Returns whether the product is above 0, however small. */
  public static boolean isPositive(double score) {
    return score > ZERO;
  }

  /** Returns by how much two scorers may disagree about a score. */
  public static double rounding(double score) {
    if (score > 0) {
      return ROUNDING * score;
    }
    return isPositive(score) ? ROUNDING / LN_2 + Math.ulp(score) : 0;
  }

  public static float toFloat(double score) {
    return (float) (score > 0 ? score : Math.pow(2, score));
  }

  /** Returns a similarity that a vector of this weight needs, at least, to reach a score. */
  public static float similarityFor(double score, double logWeight) {
    if (score <= ZERO) {
      return 0;
    }
    if (score > 0 && logWeight == 0) {
      return (float) score;
    }
    double logarithm = score > 0 ? Math.log(score) / LN_2 : score;
    // Rounding leaves a sum of large logarithms uncertain, and a product of floats a little too.
    return (float) (Math.pow(2, logarithm - logWeight - 2 * Math.ulp(logarithm)) * (1 - 1e-6));
  }
}
