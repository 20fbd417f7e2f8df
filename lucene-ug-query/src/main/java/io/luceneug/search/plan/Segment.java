package io.luceneug.search.plan;

import io.luceneug.search.request.KnnRequest;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One request's view of one segment. */
record Segment(
    KnnRequest request, LeafReaderContext leaf, @Nullable Weight filter, Deadline deadline) {

  /** Returns what tells documents apart as hits, for {@link TopHits}. */
  @Nullable IntUnaryOperator groups() throws IOException {
    BitSet parents = request.parents() == null ? null : request.parents().apply(leaf);
    if (parents == null) {
      return request.condition().windows().size() == 1 ? null : IntUnaryOperator.identity();
    }
    // A parent follows its children. A document that none follows stands alone.
    return doc -> {
      int parent = parents.nextSetBit(doc);
      return parent == DocIdSetIterator.NO_MORE_DOCS ? doc : parent;
    };
  }
}
