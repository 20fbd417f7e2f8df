package io.luceneug.embedded.entry;

import static io.luceneug.embedded.entry.ValueFormat.readText;
import static io.luceneug.embedded.entry.ValueFormat.writeText;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;

/**
 * An entry as bytes, in the terms of {@link ValueFormat}.
 *
 * <pre>
 * Entry    = Text(id) VInt(dimension, or 0 if the vector is elsewhere) Int(float)* Content
 * Content  = Byte(0) | Byte(1) Text Metadata | Byte(2) Metadata
 * Metadata = VInt(keys) (Text(key) Value)*
 * </pre>
 */
public final class EntryFormat {
  private static final byte NO_CONTENT = 0;
  private static final byte WITH_TEXT = 1;
  private static final byte METADATA_ALONE = 2;

  private EntryFormat() {}

  public static byte[] encode(Entry entry, boolean withVector) throws IOException {
    var out = new ByteBuffersDataOutput();
    writeText(out, entry.id());
    float[] vector = withVector ? entry.vector() : new float[0];
    out.writeVInt(vector.length);
    for (float value : vector) {
      out.writeInt(Float.floatToRawIntBits(value));
    }
    String text = entry.text();
    byte content =
        text != null ? WITH_TEXT : entry.metadata().isEmpty() ? NO_CONTENT : METADATA_ALONE;
    out.writeByte(content);
    if (text != null) {
      writeText(out, text);
    }
    if (content != NO_CONTENT) {
      out.writeVInt(entry.metadata().size());
      for (Map.Entry<String, Object> pair : entry.metadata().entrySet()) {
        writeText(out, pair.getKey());
        ValueFormat.write(out, pair.getValue());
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
    byte content = in.readByte();
    String text = content == WITH_TEXT ? readText(in) : null;
    Map<String, Object> metadata = content == NO_CONTENT ? new HashMap<>() : readMetadata(in);
    return new Entry(id, vector.length == 0 ? elsewhere.get() : vector, text, metadata);
  }

  public static String decodeId(BytesRef bytes) throws IOException {
    return readText(new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length));
  }

  /** Reads an entry's id and metadata. Its vector is empty, and so is its text if it has one. */
  public static Entry decodeMetadata(BytesRef bytes) throws IOException {
    var in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    String id = readText(in);
    in.skipBytes((long) Float.BYTES * in.readVInt());
    byte content = in.readByte();
    if (content != WITH_TEXT) {
      return new Entry(id, new float[0], null, content == NO_CONTENT ? Map.of() : readMetadata(in));
    }
    in.skipBytes(in.readVInt());
    return new Entry(id, new float[0], "", readMetadata(in));
  }

  private static Map<String, Object> readMetadata(DataInput in) throws IOException {
    Map<String, Object> metadata = new HashMap<>();
    for (int left = in.readVInt(); left > 0; left--) {
      metadata.put(readText(in), ValueFormat.read(in));
    }
    return metadata;
  }
}
