package io.luceneug.awkward;

import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;

/**
 * Fits the vectors of any {@link Cloud} to a field.
 *
 * @param scale multiplies each value
 */
record Space(VectorEncoding encoding, VectorSimilarityFunction similarity, double scale) {
  private static final String FIELD = "v";

  /** A vector that the field accepts. In a field of bytes, both arrays have the same values. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point(float[] floats, byte[] bytes) {
    double length() {
      return Math.sqrt(VectorUtil.dotProduct(floats, floats));
    }
  }

  Point fit(float[] vector) {
    float[] floats =
        Cloud.vector(
            vector.length,
            i ->
                ofBytes()
                    ? Math.clamp(Math.round(vector[i] * scale), Byte.MIN_VALUE, Byte.MAX_VALUE)
                    : vector[i] * scale);
    boolean unit = !ofBytes() && similarity == VectorSimilarityFunction.DOT_PRODUCT;
    if ((unit || similarity == VectorSimilarityFunction.COSINE)
        && VectorUtil.dotProduct(floats, floats) < 1e-30) {
      floats[0] = 1;
    }
    byte[] bytes = new byte[ofBytes() ? floats.length : 0];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) floats[i];
    }
    return new Point(unit ? VectorUtil.l2normalize(floats) : floats, bytes);
  }

  List<Field> fields(Point point, Interval interval) {
    return ofBytes()
        ? IntervalVectorFields.of(FIELD, point.bytes, similarity, interval)
        : IntervalVectorFields.of(FIELD, point.floats, similarity, interval);
  }

  IntervalKnnQuery query(Point target, int k, Relation relation, Interval window) {
    return ofBytes()
        ? IntervalKnnQuery.of(FIELD, target.bytes, k, relation, window, null)
        : IntervalKnnQuery.of(FIELD, target.floats, k, relation, window, null);
  }

  float score(Point target, Point point) {
    return ofBytes()
        ? similarity.compare(target.bytes, point.bytes)
        : similarity.compare(target.floats, point.floats);
  }

  /** Returns how far two scorers may differ that add in different orders. */
  double rounding(Point target, Point point) {
    return switch (similarity) {
      case EUCLIDEAN -> 1e-5 * score(target, point);
      case COSINE, DOT_PRODUCT -> 1e-5;
      case MAXIMUM_INNER_PRODUCT -> 1e-5 * (1 + target.length() * point.length());
    };
  }

  private boolean ofBytes() {
    return encoding == VectorEncoding.BYTE;
  }
}
