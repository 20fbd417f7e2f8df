package io.luceneug.opensearch.json;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import org.apache.lucene.index.VectorEncoding;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.core.xcontent.XContentParser.Token;

/**
 * A vector as a request gives it: as numbers, or in Base64. Only a field's mapping tells whether
 * the latter holds bytes or little-endian floats.
 */
public final class WrittenVector {
  public static final int MAX_DIMENSION = 4096;

  private static final int FIRST_CAPACITY = 128;
  private static final float[] NO_NUMBERS = {};
  private static final byte[] NO_BYTES = {};

  /** One of the two is empty. */
  private final float[] numbers;

  private final byte[] packed;

  private WrittenVector(float[] numbers, byte[] packed) {
    this.numbers = numbers;
    this.packed = packed;
  }

  /** Takes ownership of the array. */
  public static WrittenVector of(float[] numbers) {
    return new WrittenVector(numbers, NO_BYTES);
  }

  /** Takes ownership of the array, which is decoded Base64. */
  public static WrittenVector ofPacked(byte[] packed) {
    return new WrittenVector(NO_NUMBERS, packed);
  }

  /** Consumes the current value, even if it is refused. */
  public static WrittenVector read(XContentParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_ARRAY -> of(array(parser));
      case VALUE_NUMBER -> of(new float[] {number(parser, 0)});
      case VALUE_STRING -> ofPacked(base64(parser));
      case VALUE_EMBEDDED_OBJECT -> ofPacked(parser.binaryValue());
      default -> {
        parser.skipChildren();
        throw new IllegalArgumentException("[vector] must be an array of numbers, or Base64");
      }
    };
  }

  private static float[] array(XContentParser parser) throws IOException {
    float[] values = new float[FIRST_CAPACITY];
    int size = 0;
    try {
      while (parser.nextToken() != Token.END_ARRAY) {
        if (size == MAX_DIMENSION) {
          throw tooLong();
        }
        if (size == values.length) {
          values = Arrays.copyOf(values, 2 * size);
        }
        values[size] = number(parser, size);
        size++;
      }
    } catch (IllegalArgumentException e) {
      do {
        parser.skipChildren();
      } while (parser.nextToken() != Token.END_ARRAY);
      throw e;
    }
    return size == values.length ? values : Arrays.copyOf(values, size);
  }

  private static float number(XContentParser parser, int position) throws IOException {
    Token token = parser.currentToken();
    if (token != Token.VALUE_NUMBER && token != Token.VALUE_STRING) {
      throw notFinite(token == Token.VALUE_NULL ? "null" : token.name(), position);
    }
    float value;
    try {
      value = parser.floatValue();
    } catch (NumberFormatException e) {
      value = Float.NaN;
    }
    if (!Float.isFinite(value)) {
      throw notFinite(parser.text(), position);
    }
    return value;
  }

  private static byte[] base64(XContentParser parser) throws IOException {
    if (parser.textLength() > 2 * Float.BYTES * MAX_DIMENSION) {
      throw tooLong();
    }
    try {
      return Base64.getDecoder().decode(parser.text());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("[vector] is text, but not Base64: " + e.getMessage(), e);
    }
  }

  public boolean isEmpty() {
    return numbers.length == 0 && packed.length == 0;
  }

  /**
   * Returns floats if a field of floats could take this Base64, and otherwise bytes. Returns null
   * for a vector that was written as numbers.
   */
  public @Nullable VectorEncoding likelyEncoding() {
    if (packed.length == 0) {
      return null;
    }
    ByteBuffer bytes = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    float squaredLength = 0;
    while (bytes.remaining() >= Float.BYTES) {
      float value = bytes.getFloat();
      squaredLength += value * value;
    }
    return !bytes.hasRemaining() && Float.isFinite(squaredLength)
        ? VectorEncoding.FLOAT32
        : VectorEncoding.BYTE;
  }

  /** Returns the Base64 that has these {@link #values} under the encoding. */
  public static WrittenVector pack(float[] values, VectorEncoding encoding) {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * encoding.byteSize).order(ByteOrder.LITTLE_ENDIAN);
    for (float value : values) {
      if (encoding == VectorEncoding.BYTE) {
        bytes.put((byte) value);
      } else {
        bytes.putFloat(value);
      }
    }
    return ofPacked(bytes.array());
  }

  /** Returns the values, for a field of this encoding. The caller must not change them. */
  public float[] values(VectorEncoding encoding) {
    if (packed.length == 0) {
      return numbers;
    }
    if (packed.length % encoding.byteSize != 0) {
      throw new IllegalArgumentException(
          "[vector] has %s bytes in Base64, but each float takes 4".formatted(packed.length));
    }
    ByteBuffer bytes = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    float[] values = new float[packed.length / encoding.byteSize];
    for (int i = 0; i < values.length; i++) {
      values[i] = encoding == VectorEncoding.BYTE ? bytes.get() : bytes.getFloat();
      if (!Float.isFinite(values[i])) {
        throw notFinite(Float.toString(values[i]), i);
      }
    }
    return values;
  }

  /** Writes the member {@code vector}. */
  public void toXContent(XContentBuilder json) throws IOException {
    json.field("vector", packed.length == 0 ? numbers : Base64.getEncoder().encodeToString(packed));
  }

  private static IllegalArgumentException tooLong() {
    return new IllegalArgumentException("[vector] has more than " + MAX_DIMENSION + " dimensions");
  }

  private static IllegalArgumentException notFinite(String value, int position) {
    return new IllegalArgumentException(
        "[vector] must hold finite 32-bit numbers, but has [%s] at position %s"
            .formatted(value, position));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WrittenVector that
        && Arrays.equals(numbers, that.numbers)
        && Arrays.equals(packed, that.packed);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(numbers) + Arrays.hashCode(packed);
  }
}
