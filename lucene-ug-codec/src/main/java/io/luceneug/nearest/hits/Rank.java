package io.luceneug.nearest.hits;

/**
 * What hits are ordered by: a similarity times a weight, as a double. That is the score itself,
 * unless a float is too small to tell it from others. Then it is the product's logarithm, which is
 * negative and so below every ordinary score.
 *
 * <p>A weight is given as its <em>halvings</em>, the negative of its binary logarithm.
 */
public final class Rank {
  /** Below every hit. */
  public static final double NONE = Double.NEGATIVE_INFINITY;

  private static final double ZERO = -Double.MAX_VALUE;
  private static final double LN_2 = Math.log(2);

  /** Sums in another order, as the JVM's compilers may choose, differ by at most this share. */
  private static final double ROUNDING = 1e-5;

  private Rank() {}

  public static double of(float similarity, double halvings) {
    float weight = halvings == 0 ? 1 : weight(halvings);
    float score =
        weight >= Float.MIN_NORMAL
            ? similarity * weight
            : (float) (similarity * Math.pow(0.5, halvings));
    if (score >= Float.MIN_NORMAL) {
      return score;
    }
    return similarity > 0 ? Math.max(ZERO, Math.log(similarity) / LN_2 - halvings) : ZERO;
  }

  public static float weight(double halvings) {
    return (float) Math.pow(0.5, halvings);
  }

  /** Returns whether the product is above 0, however small. */
  public static boolean isPositive(double rank) {
    return rank > ZERO;
  }

  /** Returns by how much two scorers may disagree about a rank. */
  public static double rounding(double rank) {
    if (rank > 0) {
      return ROUNDING * rank;
    }
    return isPositive(rank) ? ROUNDING / LN_2 + Math.ulp(rank) : 0;
  }

  public static float score(double rank) {
    return (float) (rank > 0 ? rank : Math.pow(2, rank));
  }

  /** Returns a similarity that a vector of this weight needs, at least, to have a rank. */
  public static float similarityFor(double rank, double halvings) {
    if (rank <= ZERO) {
      return 0;
    }
    if (rank > 0 && halvings == 0) {
      return (float) rank;
    }
    double logarithm = rank > 0 ? Math.log(rank) / LN_2 : rank;
    // Rounding leaves a sum of large logarithms uncertain, and a product of floats a little too.
    return (float) (Math.pow(2, logarithm + halvings - 2 * Math.ulp(logarithm)) * (1 - 1e-6));
  }
}
