package io.luceneug.store;

import io.luceneug.codes.Codes;
import io.luceneug.codes.FineLayout;
import io.luceneug.graph.Edge;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;

/**
 * Reads the values that every version's metadata has, and refuses those that no writer could have
 * written.
 */
public record MetaInput(IndexInput in, int maxDoc, long dataLength) {
  /** Reads a vInt in the given range. */
  public int number(String what, int max) throws IOException {
    int value = in.readVInt();
    check(
        value >= 0 && value <= max, what + " " + value + ", where at most " + max + " is possible");
    return value;
  }

  /** Reads the number of a field's vectors. */
  public int size() throws IOException {
    return number("a count of vectors of", Math.min(maxDoc, Edge.MAX_NODES));
  }

  public int maxEdges() throws IOException {
    return number("a node's count of edges of", 2 * Edge.MAX_DEGREE);
  }

  public boolean flag() throws IOException {
    return in.readByte() != 0;
  }

  /** Reads what {@code DataOutput.writeString} wrote, unless it is longer than the file. */
  public String string() throws IOException {
    byte[] bytes = new byte[number("a name of length", (int) Math.min(1 << 30, in.length()))];
    in.readBytes(bytes, 0, bytes.length);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  public int lostNodes() throws IOException {
    return number("a count of lost nodes of", Integer.MAX_VALUE);
  }

  public float[] floats(int count) throws IOException {
    float[] values = new float[count];
    in.readFloats(values, 0, count);
    return values;
  }

  /** Reads where the codes of so many vectors lie. */
  public Codes codes(FineLayout layout, int size) throws IOException {
    Codes codes = new Codes(layout, in.readVLong(), in.readVLong());
    checkInside("codes", codes.fineOffset(), codes.fineBytes(size));
    checkInside("codes", codes.slicedOffset(), codes.slicedBytes(size));
    return codes;
  }

  /** Throws {@link CorruptIndexException} unless some bytes lie inside the data file. */
  public void checkInside(String what, long offset, long length) throws CorruptIndexException {
    check(
        offset >= 0 && length >= 0 && offset <= dataLength - length,
        what + " outside a data file of " + dataLength + " bytes");
  }

  public Column column(long count) throws IOException {
    return Column.read(in, count, count, dataLength);
  }

  public Column columnOfAtMost(long count) throws IOException {
    return Column.read(in, 0, count, dataLength);
  }

  /** Throws {@link CorruptIndexException} unless what was found is valid. */
  public void check(boolean valid, String found) throws CorruptIndexException {
    if (!valid) {
      throw new CorruptIndexException("invalid metadata: " + found, in);
    }
  }
}
