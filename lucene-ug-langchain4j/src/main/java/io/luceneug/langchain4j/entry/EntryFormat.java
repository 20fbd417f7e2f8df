package io.luceneug.langchain4j.entry;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An entry as bytes, in the terms of Lucene's {@link DataOutput}. Every value keeps its type and
 * its bits.
 *
 * <pre>
 * Entry   = Text(id) VInt(dimension, or 0 if the vector is elsewhere) Int(float)* Segment
 * Segment = Byte(0) | Byte(1) Text VInt(keys) (Text(key) Value)*
 * Value   = 's' Text | 'u' Long Long | 'i' ZInt | 'l' ZLong | 'f' Int | 'd' Long
 * Text    = VInt(length) bytes in {@link Cesu8}
 * </pre>
 */
public final class EntryFormat {
  private EntryFormat() {}

  public static byte[] encode(Entry entry, boolean withVector) throws IOException {
    var out = new ByteBuffersDataOutput();
    writeText(out, entry.id());
    float[] vector = withVector ? entry.embedding().vector() : new float[0];
    out.writeVInt(vector.length);
    for (float value : vector) {
      out.writeInt(Float.floatToRawIntBits(value));
    }
    TextSegment segment = entry.segment();
    out.writeByte((byte) (segment == null ? 0 : 1));
    if (segment != null) {
      writeText(out, segment.text());
      Map<String, Object> metadata = segment.metadata().toMap();
      out.writeVInt(metadata.size());
      for (Map.Entry<String, Object> pair : metadata.entrySet()) {
        writeText(out, pair.getKey());
        writeValue(out, pair.getValue());
      }
    }
    return out.toArrayCopy();
  }

  /**
   * Reads an entry.
   *
   * @param elsewhere gives the vector, if the bytes do not hold it
   */
  public static Entry decode(BytesRef bytes, IOSupplier<float[]> elsewhere) throws IOException {
    var in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    String id = readText(in);
    var vector = new float[in.readVInt()];
    in.readFloats(vector, 0, vector.length);
    return new Entry(
        id, Embedding.from(vector.length == 0 ? elsewhere.get() : vector), readSegment(in));
  }

  private static @Nullable TextSegment readSegment(DataInput in) throws IOException {
    if (in.readByte() == 0) {
      return null;
    }
    String text = readText(in);
    Map<String, Object> metadata = new HashMap<>();
    for (int left = in.readVInt(); left > 0; left--) {
      metadata.put(readText(in), readValue(in));
    }
    return TextSegment.from(text, Metadata.from(metadata));
  }

  private static void writeValue(DataOutput out, Object value) throws IOException {
    switch (value) {
      case String text -> writeText(tagged(out, 's'), text);
      case UUID uuid -> {
        tagged(out, 'u').writeLong(uuid.getMostSignificantBits());
        out.writeLong(uuid.getLeastSignificantBits());
      }
      case Integer number -> tagged(out, 'i').writeZInt(number);
      case Long number -> tagged(out, 'l').writeZLong(number);
      case Float number -> tagged(out, 'f').writeInt(Float.floatToRawIntBits(number));
      case Double number -> tagged(out, 'd').writeLong(Double.doubleToRawLongBits(number));
      default -> throw new AssertionError("an entry was let in with a " + value.getClass());
    }
  }

  private static DataOutput tagged(DataOutput out, char tag) throws IOException {
    out.writeByte((byte) tag);
    return out;
  }

  private static Object readValue(DataInput in) throws IOException {
    byte tag = in.readByte();
    return switch (tag) {
      case 's' -> readText(in);
      case 'u' -> new UUID(in.readLong(), in.readLong());
      case 'i' -> in.readZInt();
      case 'l' -> in.readZLong();
      case 'f' -> Float.intBitsToFloat(in.readInt());
      case 'd' -> Double.longBitsToDouble(in.readLong());
      default -> throw new CorruptIndexException("unknown type of metadata: " + tag, in);
    };
  }

  private static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = Cesu8.encode(text);
    out.writeVInt(bytes.length);
    out.writeBytes(bytes, bytes.length);
  }

  private static String readText(DataInput in) throws IOException {
    var bytes = new byte[in.readVInt()];
    in.readBytes(bytes, 0, bytes.length);
    return Cesu8.decode(new BytesRef(bytes));
  }
}
