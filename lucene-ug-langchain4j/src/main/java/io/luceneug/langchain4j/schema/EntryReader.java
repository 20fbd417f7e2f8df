package io.luceneug.langchain4j.schema;

import io.luceneug.langchain4j.entry.Entry;
import io.luceneug.langchain4j.entry.EntryFormat;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/** Reads the entries of one segment, in increasing order of document. */
public final class EntryReader {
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
    if (!entries.advanceExact(doc)) {
      throw new CorruptIndexException("document " + doc + " has no entry", reader.toString());
    }
    return EntryFormat.decode(entries.binaryValue(), () -> vector(doc));
  }

  private float[] vector(int doc) throws IOException {
    if (vectors == null || nodes == null || nodes.advance(doc) != doc) {
      throw new CorruptIndexException("document " + doc + " has no vector", reader.toString());
    }
    return vectors.vectorValue(nodes.index()).clone();
  }
}
