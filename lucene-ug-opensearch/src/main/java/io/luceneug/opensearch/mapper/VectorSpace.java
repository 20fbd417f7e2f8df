package io.luceneug.opensearch.mapper;

import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.opensearch.json.WrittenVector;
import io.luceneug.search.IntervalKnnQuery;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/** The vectors that a field accepts. Hands them to the library as floats or as bytes. */
public record VectorSpace(
    int dimension, VectorEncoding encoding, VectorSimilarityFunction similarity) {

  List<Field> fields(String name, WrittenVector written, List<Interval> intervals) {
    float[] vector = checked(written);
    return encoding == VectorEncoding.BYTE
        ? IntervalVectorFields.of(name, toBytes(vector), similarity, intervals)
        : IntervalVectorFields.of(name, vector, similarity, intervals);
  }

  public IntervalKnnQuery query(
      String name,
      WrittenVector written,
      int k,
      Relation relation,
      Interval window,
      @Nullable Query filter) {
    float[] target = checked(written);
    return encoding == VectorEncoding.BYTE
        ? IntervalKnnQuery.of(name, toBytes(target), k, relation, window, filter)
        : IntervalKnnQuery.of(name, target, k, relation, window, filter);
  }

  /** Returns the score at a distance, which is measured as by the k-NN plugin's Lucene engine. */
  public float scoreAt(float distance) {
    if (similarity == VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT) {
      return VectorUtil.scaleMaxInnerProductScore(distance);
    }
    if (distance < 0) {
      throw new IllegalArgumentException(
          "[max_distance] can be negative only under [innerproduct], but was [" + distance + "]");
    }
    return similarity == VectorSimilarityFunction.COSINE ? (2 - distance) / 2 : 1 / (1 + distance);
  }

  /** Lucene has only its segments to check against, so an empty shard would accept anything. */
  private float[] checked(WrittenVector written) {
    float[] vector = written.values(encoding);
    if (vector.length != dimension) {
      throw new IllegalArgumentException(
          "[vector] has %s dimensions, but the field's [dimension] is %s"
              .formatted(vector.length, dimension));
    }
    float squaredLength = 0;
    for (float value : vector) {
      squaredLength += value * value;
    }
    if (Float.isInfinite(squaredLength)) {
      throw new IllegalArgumentException("[vector] is too long: its squared length overflows");
    }
    if (squaredLength < Float.MIN_NORMAL && similarity == VectorSimilarityFunction.COSINE) {
      throw new IllegalArgumentException("[vector] is zero, which [cosinesimil] cannot compare");
    }
    return vector;
  }

  private static byte[] toBytes(float[] vector) {
    byte[] bytes = new byte[vector.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) vector[i];
      if (bytes[i] != vector[i]) {
        throw new IllegalArgumentException(
            "[data_type] byte takes whole numbers from -128 to 127, but [vector] has [%s]"
                .formatted(vector[i]));
      }
    }
    return bytes;
  }
}
