package io.luceneug.embedded.schema;

import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.EntryFormat;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Reads the entries of one segment, in increasing order of document. */
public final class EntryReader {
  /** Is {@link #read} or {@link #readMetadata}. */
  public interface Decoding {
    Entry read(EntryReader entries, int doc) throws IOException;
  }

  private final LeafReader reader;
  private final BinaryDocValues entries;
  private final @Nullable FloatVectorValues vectors;
  private final KnnVectorValues.@Nullable DocIndexIterator nodes;

  public EntryReader(LeafReader reader) throws IOException {
    this.reader = reader;
    entries = DocValues.getBinary(reader, Schema.ENTRY);
    vectors = reader.getFloatVectorValues(Schema.VECTOR);
    nodes = vectors == null ? null : vectors.iterator();
  }

  public Entry read(int doc) throws IOException {
    return EntryFormat.decode(bytes(doc), () -> readNode(doc).clone());
  }

  /** Reads an entry for its id and metadata, and skips its vector and text. */
  public Entry readMetadata(int doc) throws IOException {
    return EntryFormat.decodeMetadata(bytes(doc));
  }

  public String readId(int doc) throws IOException {
    return EntryFormat.decodeId(bytes(doc));
  }

  private BytesRef bytes(int doc) throws IOException {
    if (!entries.advanceExact(doc)) {
      throw new CorruptIndexException("document " + doc + " has no entry", reader.toString());
    }
    return entries.binaryValue();
  }

  /** Reads the vector of an entry that is in the graph, into an array that the next call reuses. */
  public float[] readNode(int doc) throws IOException {
    if (vectors == null || nodes == null || nodes.advance(doc) != doc) {
      throw new CorruptIndexException("document " + doc + " has no vector", reader.toString());
    }
    return vectors.vectorValue(nodes.index());
  }
}
