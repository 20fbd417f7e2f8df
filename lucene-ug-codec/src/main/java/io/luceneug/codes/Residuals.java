package io.luceneug.codes;

import java.io.IOException;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the codes of one field stand for: each vector less the field's centroid, rotated. Under
 * cosine similarity, vectors are first scaled to unit length.
 */
public final class Residuals {
  /** The greatest squared norm of a vector or a target for which no estimate overflows. */
  static final double MAX_SQUARED_NORM = 1e30;

  private final KnnVectorValues vectors;
  private final VectorSimilarityFunction similarity;
  private final float[] centroid;
  private final float[] rotatedCentroid;

  private Residuals(
      KnnVectorValues vectors, VectorSimilarityFunction similarity, float[] centroid) {
    this.vectors = vectors;
    this.similarity = similarity;
    this.centroid = centroid;
    rotatedCentroid = Rotation.rotate(centroid);
  }

  /** Finds the centroid of one or more vectors. Returns null if one is too long to be estimated. */
  public static @Nullable Residuals of(KnnVectorValues vectors, VectorSimilarityFunction similarity)
      throws IOException {
    double[] sums = new double[vectors.dimension()];
    for (int ord = 0; ord < vectors.size(); ord++) {
      float[] vector = read(vectors, similarity, ord);
      if (!(squaredNorm(vector) <= MAX_SQUARED_NORM)) {
        return null;
      }
      for (int i = 0; i < sums.length; i++) {
        sums[i] += vector[i];
      }
    }
    float[] centroid = new float[sums.length];
    for (int i = 0; i < sums.length; i++) {
      centroid[i] = (float) (sums[i] / vectors.size());
    }
    return new Residuals(vectors, similarity, centroid);
  }

  /** Returns the centroid, rotated. */
  public float[] centroid() {
    return rotatedCentroid;
  }

  float[] get(int ord) throws IOException {
    float[] vector = read(vectors, similarity, ord);
    for (int i = 0; i < vector.length; i++) {
      vector[i] -= centroid[i];
    }
    return Rotation.rotate(vector);
  }

  /** Returns the part of a vector's closeness to any target that needs no estimate. */
  float bias(float[] residual) {
    return (float)
        (byDistance(similarity) ? squaredNorm(residual) : dot(residual, rotatedCentroid));
  }

  /** Returns whether the similarity ranks by distance, rather than by inner product. */
  static boolean byDistance(VectorSimilarityFunction similarity) {
    return similarity == VectorSimilarityFunction.EUCLIDEAN
        || similarity == VectorSimilarityFunction.COSINE;
  }

  static double squaredNorm(float[] vector) {
    return dot(vector, vector);
  }

  /** In doubles, which the product of two floats can neither overflow nor underflow. */
  static double dot(float[] a, float[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += (double) a[i] * b[i];
      odd += (double) a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? (double) a[i] * b[i] : 0);
  }

  private static float[] read(KnnVectorValues vectors, VectorSimilarityFunction similarity, int ord)
      throws IOException {
    float[] vector =
        vectors instanceof FloatVectorValues floats
            ? floats.vectorValue(ord).clone()
            : Rotation.widen(((ByteVectorValues) vectors).vectorValue(ord));
    if (similarity == VectorSimilarityFunction.COSINE) {
      float scale = (float) (1 / Math.sqrt(squaredNorm(vector)));
      for (int i = 0; i < vector.length; i++) {
        vector[i] *= scale;
      }
    }
    return vector;
  }
}
