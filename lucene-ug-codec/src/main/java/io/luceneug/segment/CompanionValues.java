package io.luceneug.segment;

import io.luceneug.keys.Key;
import io.luceneug.keys.KeyIndex;
import io.luceneug.schema.Companion;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.store.FieldEntry;
import java.io.IOException;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.VectorScorer;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** The vectors of a companion that is not stored, rebuilt from the keys of its vector field. */
final class CompanionValues extends ByteVectorValues {
  private final FieldEntry entry;
  private final IOSupplier<RandomAccessInput> opener;
  private final RandomAccessInput data;
  private final KeyIndex keys;
  private final KnnVectorValues vectors;
  private final VectorSimilarityFunction similarity;

  /** Takes the entry and the vectors of the vector field, whose documents are the companion's. */
  CompanionValues(
      FieldEntry entry,
      IOSupplier<RandomAccessInput> opener,
      KnnVectorValues vectors,
      VectorSimilarityFunction similarity)
      throws IOException {
    this.entry = entry;
    this.opener = opener;
    this.vectors = vectors;
    this.similarity = similarity;
    data = opener.get();
    keys = entry.keys().open(data);
  }

  @Override
  public byte[] vectorValue(int ord) throws IOException {
    long key = keys.key(entry.nodeOf(data, ord));
    return key == Key.NONE
        ? Companion.placeholder()
        : IntervalSchema.encode(entry.keys().interval(data, key));
  }

  @Override
  public int dimension() {
    return IntervalSchema.BYTES;
  }

  @Override
  public int size() {
    return vectors.size();
  }

  @Override
  public int ordToDoc(int ord) {
    return vectors.ordToDoc(ord);
  }

  @Override
  public @Nullable Bits getAcceptOrds(@Nullable Bits acceptDocs) {
    return vectors.getAcceptOrds(acceptDocs);
  }

  @Override
  public DocIndexIterator iterator() {
    return vectors.iterator();
  }

  @Override
  public CompanionValues copy() throws IOException {
    // Lucene's empty vectors cannot be copied, and have no state.
    return new CompanionValues(entry, opener, size() == 0 ? vectors : vectors.copy(), similarity);
  }

  @Override
  public @Nullable VectorScorer scorer(byte[] target) throws IOException {
    if (size() == 0) {
      return null;
    }
    CompanionValues values = copy();
    DocIndexIterator docs = values.iterator();
    return new VectorScorer() {
      @Override
      public float score() throws IOException {
        return similarity.compare(target, values.vectorValue(docs.index()));
      }

      @Override
      public DocIdSetIterator iterator() {
        return docs;
      }
    };
  }
}
