package io.luceneug.search.plan;

import io.luceneug.scale.Scale;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.match.SearchFilter;
import io.luceneug.search.match.SegmentCondition;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Selection;
import io.luceneug.search.request.Weighting;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One request's view of one segment. */
record Segment(
    KnnRequest request,
    LeafReaderContext leaf,
    SegmentCondition condition,
    SearchFilter filter,
    Deadline deadline) {
  /**
   * Returns an empty selection of this segment's hits.
   *
   * @param repeats whether a document may be offered more than once
   */
  TopHits newTopHits(boolean repeats) throws IOException {
    Selection selection = request.selection();
    BitSet parents = selection.parents() == null ? null : selection.parents().apply(leaf);
    if (parents == null) {
      return new TopHits(selection, repeats ? IntUnaryOperator.identity() : null);
    }
    // A parent follows its children. A document that none follows stands alone.
    return new TopHits(
        selection,
        doc -> {
          int parent = parents.nextSetBit(doc);
          return parent == DocIdSetIterator.NO_MORE_DOCS ? doc : parent;
        });
  }

  /** Returns the weights of the intervals of a scale, or null if the request has no decay. */
  @Nullable Weights weights(Scale scale) {
    Weighting weighting = request.selection().weighting();
    return weighting == null ? null : new Weights(weighting, scale);
  }

  FieldInfo field() {
    return leaf.reader().getFieldInfos().fieldInfo(request.field());
  }
}
