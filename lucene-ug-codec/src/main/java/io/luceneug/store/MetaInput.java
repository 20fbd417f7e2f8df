package io.luceneug.store;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Sample;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;

/**
 * Reads the values that every version's metadata has, and refuses those that no writer could have
 * written.
 */
public record MetaInput(DataInput in, int maxDoc, long dataLength) {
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

  /** Reads whether a layer of this size has another above it. */
  public boolean hasUpper(int size) throws IOException {
    boolean hasUpper = flag();
    check(!hasUpper || Sample.upperSize(size) > 0, "a layer above one of " + size + " nodes");
    return hasUpper;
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
