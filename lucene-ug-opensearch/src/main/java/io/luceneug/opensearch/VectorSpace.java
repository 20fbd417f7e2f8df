package io.luceneug.opensearch;

import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** The vectors that a field accepts. Hands them to the library as floats or as bytes. */
record VectorSpace(int dimension, VectorEncoding encoding, VectorSimilarityFunction similarity) {

  List<Field> fields(String name, float[] vector, Interval interval) {
    check(vector);
    return encoding == VectorEncoding.BYTE
        ? IntervalVectorFields.of(name, toBytes(vector), similarity, interval)
        : IntervalVectorFields.of(name, vector, similarity, interval);
  }

  IntervalKnnQuery query(
      String name,
      float[] target,
      int k,
      Relation relation,
      Interval window,
      @Nullable Query filter) {
    check(target);
    return encoding == VectorEncoding.BYTE
        ? IntervalKnnQuery.of(name, toBytes(target), k, relation, window, filter)
        : IntervalKnnQuery.of(name, target, k, relation, window, filter);
  }

  /** Lucene has only its segments to check against, so an empty shard would accept anything. */
  private void check(float[] vector) {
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
