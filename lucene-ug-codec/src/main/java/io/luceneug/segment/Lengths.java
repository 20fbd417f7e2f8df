package io.luceneug.segment;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;

/**
 * Tells whether a field's long vectors would be everyone's nearest. Under inner product the short
 * ones then link to those alone, and no edge leads to most of them.
 */
final class Lengths {
  /** Beyond this many times the median's, a length outweighs any likeness of direction. */
  private static final float UNEQUAL = 3;

  private Lengths() {}

  /** Takes one or more vectors whose norms are finite. */
  static boolean hideShortVectors(KnnVectorValues vectors, VectorSimilarityFunction similarity)
      throws IOException {
    if (similarity == VectorSimilarityFunction.EUCLIDEAN
        || similarity == VectorSimilarityFunction.COSINE) {
      return false;
    }
    float[] squares = new float[vectors.size()];
    for (int ord = 0; ord < squares.length; ord++) {
      if (vectors instanceof FloatVectorValues floats) {
        float[] vector = floats.vectorValue(ord);
        squares[ord] = VectorUtil.dotProduct(vector, vector);
      } else {
        byte[] vector = ((ByteVectorValues) vectors).vectorValue(ord);
        squares[ord] = VectorUtil.dotProduct(vector, vector);
      }
    }
    Arrays.sort(squares);
    return squares[squares.length - 1] > UNEQUAL * UNEQUAL * squares[squares.length / 2];
  }
}
