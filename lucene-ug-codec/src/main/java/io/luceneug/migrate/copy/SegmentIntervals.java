package io.luceneug.migrate.copy;

import io.luceneug.schema.Companion;
import io.luceneug.schema.IntervalSchema;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.util.BytesRef;

/** One segment's intervals on heap, in the two shapes that a companion field has. */
final class SegmentIntervals extends ByteVectorValues {
  private final IntArrayList docs = new IntArrayList();
  private final List<byte[]> intervals = new ArrayList<>();

  /** Takes a document's encoded intervals. Documents must come in increasing order. */
  void add(int doc, byte[] encoded) {
    docs.add(doc);
    intervals.add(encoded);
  }

  @Override
  public byte[] vectorValue(int ord) {
    byte[] encoded = intervals.get(ord);
    return encoded.length == IntervalSchema.BYTES ? encoded : Companion.placeholder();
  }

  @Override
  public int ordToDoc(int ord) {
    return docs.getInt(ord);
  }

  @Override
  public int size() {
    return docs.size();
  }

  @Override
  public int dimension() {
    return IntervalSchema.BYTES;
  }

  @Override
  public DocIndexIterator iterator() {
    return createSparseIterator();
  }

  @Override
  public ByteVectorValues copy() {
    return this;
  }

  BinaryDocValues asDocValues() {
    KnnVectorValues.DocIndexIterator iterator = iterator();
    return new BinaryDocValues() {
      @Override
      public BytesRef binaryValue() {
        return new BytesRef(intervals.get(iterator.index()));
      }

      @Override
      public int docID() {
        return iterator.docID();
      }

      @Override
      public int nextDoc() throws IOException {
        return iterator.nextDoc();
      }

      @Override
      public int advance(int target) throws IOException {
        return slowAdvance(target);
      }

      @Override
      public boolean advanceExact(int target) {
        throw new UnsupportedOperationException("a merge only iterates");
      }

      @Override
      public long cost() {
        return size();
      }
    };
  }
}
