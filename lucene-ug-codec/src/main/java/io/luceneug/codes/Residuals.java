package io.luceneug.codes;

import io.luceneug.codes.kernel.Kernel;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the codes of one field stand for: each vector less the field's mean, rotated. Under cosine
 * similarity, vectors are first scaled to unit length. For one thread.
 */
public final class Residuals {
  /** The greatest squared norm of a vector or a target for which no estimate overflows. */
  public static final double MAX_SQUARED_NORM = 1e30;

  /**
   * A vector this many times as long as is typical would pull the mean away from all the others.
   */
  private static final double OUTLYING = 4;

  private final KnnVectorValues vectors;
  private final VectorSimilarityFunction similarity;

  /** The ordinals of the vectors that it numbers from 0, or null for all. */
  private final int @Nullable [] members;

  private final float[] mean;
  private final Origin origin;
  private final float[] padded;
  private final float[] spare;

  private Residuals(
      KnnVectorValues vectors,
      VectorSimilarityFunction similarity,
      int @Nullable [] members,
      float[] mean,
      Origin origin) {
    this.members = members;
    this.vectors = vectors;
    this.similarity = similarity;
    this.mean = mean;
    this.origin = origin;
    padded = new float[mean.length];
    spare = new float[mean.length];
  }

  /** Finds the mean of one or more vectors. Returns null if one is too long to be estimated. */
  public static @Nullable Residuals of(KnnVectorValues vectors, VectorSimilarityFunction similarity)
      throws IOException {
    Moments all = Moments.of(vectors, similarity, MAX_SQUARED_NORM);
    if (all.count < vectors.size()) {
      return null;
    }
    double typical = all.squares / all.count;
    double limit = OUTLYING * OUTLYING * typical;
    float[] mean = (all.greatest <= limit ? all : Moments.of(vectors, similarity, limit)).mean;
    return new Residuals(
        vectors,
        similarity,
        null,
        mean,
        new Origin(
            Rotation.rotate(mean), (float) Math.sqrt(typical), (float) Math.sqrt(all.greatest)));
  }

  /** The mean of some vectors, and the sum and the greatest of their squared norms. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Moments(int count, float[] mean, double squares, double greatest) {
    /** Takes the vectors with at most this squared norm. */
    static Moments of(KnnVectorValues vectors, VectorSimilarityFunction similarity, double limit)
        throws IOException {
      float[] vector = new float[Rotation.padded(vectors.dimension())];
      double[] sums = new double[vector.length];
      int count = 0;
      double squares = 0;
      double greatest = 0;
      for (int ord = 0; ord < vectors.size(); ord++) {
        float scale = read(vectors, similarity, ord, vector);
        double squaredNorm = squaredNorm(vector) * scale * scale;
        if (squaredNorm <= limit) {
          count++;
          squares += squaredNorm;
          greatest = Math.max(greatest, squaredNorm);
          for (int i = 0; i < sums.length; i++) {
            sums[i] += vector[i] * scale;
          }
        }
      }
      float[] mean = new float[sums.length];
      for (int i = 0; i < sums.length; i++) {
        mean[i] = (float) (sums[i] / count);
      }
      return new Moments(count, mean, squares, greatest);
    }
  }

  /** Returns the same residuals, for another thread. */
  public Residuals copy() throws IOException {
    return new Residuals(vectors.copy(), similarity, members, mean, origin);
  }

  /** Returns those of some of the field's ordinals, numbered from 0, for the same thread. */
  public Residuals only(int[] ords) {
    return new Residuals(vectors, similarity, ords, mean, origin);
  }

  public Origin origin() {
    return origin;
  }

  public int size() {
    return members == null ? vectors.size() : members.length;
  }

  /** Returns a vector's residual, in an array that the next call overwrites. */
  public float[] get(int ord) throws IOException {
    float scale = read(vectors, similarity, members == null ? ord : members[ord], padded);
    Kernel.BEST.subtract(padded, scale, mean, 1, padded);
    return Rotation.rotate(padded, spare);
  }

  /** Returns the part of a vector's raw score for any target that needs no estimate. */
  public float bias(float[] residual) {
    return (float) (byDistance() ? squaredNorm(residual) : dot(residual, origin.mean()));
  }

  /** Returns the length of the vector that a residual stands for. */
  public double norm(float[] residual) {
    double squares =
        squaredNorm(residual)
            + 2.0 * Kernel.BEST.dot(residual, origin.mean())
            + squaredNorm(origin.mean());
    return Math.sqrt(Math.max(0, squares));
  }

  /** Returns whether the similarity ranks by distance, rather than by inner product. */
  public boolean byDistance() {
    return byDistance(similarity);
  }

  public static boolean byDistance(VectorSimilarityFunction similarity) {
    return similarity == VectorSimilarityFunction.EUCLIDEAN
        || similarity == VectorSimilarityFunction.COSINE;
  }

  /** Returns a squared norm, computed in floats unless they would overflow or underflow. */
  public static double squaredNorm(float[] vector) {
    float fast = Kernel.BEST.dot(vector, vector);
    return fast > 1e-24f && fast < 1e24f ? fast : dot(vector, vector);
  }

  /**
   * Computes a dot product in doubles, which the product of two floats can neither overflow nor
   * underflow.
   */
  public static double dot(float[] a, float[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += (double) a[i] * b[i];
      odd += (double) a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? (double) a[i] * b[i] : 0);
  }

  /**
   * Copies a vector, padded with zeros, and returns what to multiply it by. That is not a number if
   * Lucene could not compute its cosine.
   */
  private static float read(
      KnnVectorValues vectors, VectorSimilarityFunction similarity, int ord, float[] out)
      throws IOException {
    if (vectors instanceof FloatVectorValues floats) {
      System.arraycopy(floats.vectorValue(ord), 0, out, 0, vectors.dimension());
    } else {
      byte[] bytes = ((ByteVectorValues) vectors).vectorValue(ord);
      for (int i = 0; i < bytes.length; i++) {
        out[i] = bytes[i];
      }
    }
    Arrays.fill(out, vectors.dimension(), out.length, 0);
    if (similarity != VectorSimilarityFunction.COSINE) {
      return 1;
    }
    double squaredNorm = squaredNorm(out);
    return squaredNorm >= Float.MIN_NORMAL && squaredNorm <= Float.MAX_VALUE / 2
        ? (float) (1 / Math.sqrt(squaredNorm))
        : Float.NaN;
  }
}
