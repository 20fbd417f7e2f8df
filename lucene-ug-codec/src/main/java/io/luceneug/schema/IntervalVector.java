package io.luceneug.schema;

import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.KnnByteVectorField;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.jspecify.annotations.Nullable;

/**
 * The field of a vector that has an interval, which a vectors writer can tell from a plain one.
 *
 * <p>Lucene gives that writer only the array, and only the attributes of the segment's first
 * document, even if it refused that one. But it reads the array from the field just before, on the
 * same thread; so the field notes that it was read.
 */
public final class IntervalVector {
  private static final String ATTRIBUTE = "luceneug.intervals";

  private static final ThreadLocal<@Nullable Object> LAST_READ = new ThreadLocal<>();

  private IntervalVector() {}

  public static Field of(String name, float[] vector, VectorSimilarityFunction similarity) {
    FieldType type = type(vector.length, VectorEncoding.FLOAT32, similarity);
    return new KnnFloatVectorField(name, vector, type) {
      @Override
      public float[] vectorValue() {
        return noted(super.vectorValue());
      }
    };
  }

  public static Field of(String name, byte[] vector, VectorSimilarityFunction similarity) {
    FieldType type = type(vector.length, VectorEncoding.BYTE, similarity);
    return new KnnByteVectorField(name, vector, type) {
      @Override
      public byte[] vectorValue() {
        return noted(super.vectorValue());
      }
    };
  }

  /** Returns whether this thread has just read the array from such a field, and forgets that. */
  @SuppressWarnings("ReferenceEquality") // The array itself is the token.
  public static boolean wasJustRead(Object vector) {
    boolean read = LAST_READ.get() == vector;
    LAST_READ.set(null);
    return read;
  }

  /** Returns whether such a field was offered before the segment had any other of its name. */
  public static boolean began(FieldInfo info) {
    return info.getAttribute(ATTRIBUTE) != null;
  }

  private static <T> T noted(T vector) {
    LAST_READ.set(vector);
    return vector;
  }

  private static FieldType type(
      int dimensions, VectorEncoding encoding, VectorSimilarityFunction similarity) {
    FieldType type = new FieldType();
    type.setVectorAttributes(dimensions, encoding, similarity);
    type.putAttribute(ATTRIBUTE, "true");
    type.freeze();
    return type;
  }
}
