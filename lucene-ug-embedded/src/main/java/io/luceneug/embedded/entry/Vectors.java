package io.luceneug.embedded.entry;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import org.jspecify.annotations.Nullable;

/** Tells which vectors the store accepts, and which of those the graph can rank. */
public final class Vectors {
  private static final int MOST_DIMENSIONS = new UnifiedGraphVectorsFormat().getMaxDimensions("");

  /** LangChain4j divides by at least this product of norms, so below it a score is no cosine. */
  private static final double LEAST_SQUARED_NORM = 1e-8;

  /** Leaves room for sums of floats. */
  private static final double MOST_SQUARED_NORM = 1e30;

  private Vectors() {}

  /** Returns why the vector is refused, as the end of a sentence, or null if it is not. */
  public static @Nullable String flawOf(float[] vector) {
    if (vector.length == 0 || vector.length > MOST_DIMENSIONS) {
      return "has " + vector.length + " dimensions; use between 1 and " + MOST_DIMENSIONS;
    }
    for (int i = 0; i < vector.length; i++) {
      if (!Float.isFinite(vector[i])) {
        return "holds " + vector[i] + " at index " + i + "; every value must be finite";
      }
    }
    return null;
  }

  /** Returns the end of a sentence about a vector whose dimension is not the store's. */
  public static String wrongDimension(int dimension, int expected) {
    return "has %s dimensions, but the store's embeddings have %s; use one embedding model for a store"
        .formatted(dimension, expected);
  }

  /** Whether Lucene's cosine agrees with the frameworks'. It does not for a zero vector, say. */
  public static boolean suitsGraph(float[] vector) {
    double squaredNorm = 0;
    for (float value : vector) {
      squaredNorm += (double) value * value;
    }
    return squaredNorm >= LEAST_SQUARED_NORM && squaredNorm <= MOST_SQUARED_NORM;
  }
}
