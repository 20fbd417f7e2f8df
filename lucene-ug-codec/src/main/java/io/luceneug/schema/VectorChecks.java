package io.luceneug.schema;

import java.io.IOException;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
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

  /**
   * Returns whether any two of the vectors have a finite distance, as a graph needs. A plain field,
   * or another codec, takes vectors that do not; and so does Euclidean similarity, which scores an
   * infinite distance as 0.
   */
  public static boolean areComparable(KnnVectorValues vectors, VectorSimilarityFunction similarity)
      throws IOException {
    double least = similarity == VectorSimilarityFunction.COSINE ? Float.MIN_NORMAL : 0;
    for (int ord = 0; ord < vectors.size(); ord++) {
      double squaredNorm =
          vectors instanceof FloatVectorValues floats
              ? sumOfSquares(floats.vectorValue(ord))
              : sumOfSquares(((ByteVectorValues) vectors).vectorValue(ord));
      // Opposite vectors are twice their length apart, and their sum is rounded.
      if (!(squaredNorm >= least && squaredNorm <= Float.MAX_VALUE / 5)) {
        return false;
      }
    }
    return true;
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
