package io.luceneug.schema;

import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/** Refuses vectors that no similarity could score, in documents and in queries alike. */
public final class VectorChecks {
  /** The most dimensions that a vector field may have. */
  public static final int MAX_DIMENSIONS = 4096;

  private VectorChecks() {}

  /** Checks the vector's length and values, and returns its squared norm. */
  public static double squaredNorm(String field, float @Nullable [] vector) {
    if (vector == null) {
      throw refuse(field, "the vector is null; pass one with at least one dimension");
    }
    checkLength(field, vector.length);
    double sum = sumOfSquares(vector);
    if (!Double.isFinite(sum)) {
      throw refuse(field, "the vector holds a NaN or an infinity; every value must be finite");
    }
    return sum;
  }

  /** Checks the vector's length, and returns its squared norm. */
  public static double squaredNorm(String field, byte @Nullable [] vector) {
    if (vector == null) {
      throw refuse(field, "the vector is null; pass one with at least one dimension");
    }
    checkLength(field, vector.length);
    return sumOfSquares(vector);
  }

  /** Checks that the similarity gives a vector of this squared norm a finite score. */
  public static void checkNorm(
      String field, double squaredNorm, VectorSimilarityFunction similarity) {
    if (similarity == VectorSimilarityFunction.COSINE && squaredNorm < Float.MIN_NORMAL) {
      throw refuse(
          field, "a zero vector has no cosine similarity; leave it out, or use another similarity");
    }
    if (similarity != VectorSimilarityFunction.EUCLIDEAN && squaredNorm > Float.MAX_VALUE) {
      throw refuse(
          field, "the vector's norm overflows a float under " + similarity + "; scale it down");
    }
  }

  /** Returns an error that names the field. */
  public static IllegalArgumentException refuse(String field, String problem) {
    return new IllegalArgumentException("field \"" + field + "\": " + problem);
  }

  private static double sumOfSquares(float[] vector) {
    double sum = 0;
    for (float value : vector) {
      sum += (double) value * value;
    }
    return sum;
  }

  private static double sumOfSquares(byte[] vector) {
    return VectorUtil.dotProduct(vector, vector);
  }

  private static void checkLength(String field, int length) {
    if (length == 0 || length > MAX_DIMENSIONS) {
      throw refuse(
          field, "the vector has " + length + " dimensions; use between 1 and " + MAX_DIMENSIONS);
    }
  }
}
