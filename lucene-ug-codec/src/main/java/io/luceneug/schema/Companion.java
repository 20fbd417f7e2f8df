package io.luceneug.schema;

import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The field that carries a vector's intervals. Its doc values hold them all. Its byte vector has
 * room for one, so that of a set is a <em>placeholder</em>, which is no interval.
 *
 * <p>A merge reads a set from the doc values that it has just written. A flush cannot, since Lucene
 * tells its vectors writer nothing of the segment's other fields. But Lucene reads the vector just
 * before it hands it to that writer, on the same thread; so the field then leaves its set here.
 */
public final class Companion {

  private static final FieldType TYPE = type();
  private static final ThreadLocal<byte @Nullable []> LAST_SET = new ThreadLocal<>();

  private Companion() {}

  static Field of(String name, GivenIntervals intervals) {
    boolean isSet = intervals.size() != 1;
    byte[] bytes = intervals.bytes();
    return new KnnByteVectorField(name, isSet ? placeholder() : bytes, TYPE) {
      @Override
      public byte[] vectorValue() {
        if (isSet) {
          LAST_SET.set(bytes);
        }
        return super.vectorValue();
      }

      @Override
      public BytesRef binaryValue() {
        return new BytesRef(isSet ? bytes : vectorValue());
      }
    };
  }

  /** Returns the vector of a set. */
  public static byte[] placeholder() {
    byte[] vector = new byte[IntervalSchema.BYTES];
    IntervalSchema.encode(Long.MAX_VALUE, Long.MIN_VALUE, vector, 0);
    return vector;
  }

  public static boolean isPlaceholder(byte[] vector) {
    return IntervalSchema.isReversed(vector, 0);
  }

  /** Returns the set whose placeholder this thread has just read, if any, and forgets it. */
  public static byte @Nullable [] takeSet() {
    byte[] set = LAST_SET.get();
    LAST_SET.remove();
    return set;
  }

  private static FieldType type() {
    FieldType type = new FieldType();
    type.setVectorAttributes(
        IntervalSchema.BYTES, VectorEncoding.BYTE, VectorSimilarityFunction.EUCLIDEAN);
    type.setDocValuesType(DocValuesType.BINARY);
    type.freeze();
    return type;
  }
}
