package io.luceneug.search.plan;

import io.luceneug.scale.Scale;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.match.SearchFilter;
import io.luceneug.search.match.SegmentCondition;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Weighting;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** One request's view of one segment. For one thread. */
record Segment(
    KnnRequest request,
    LeafReaderContext leaf,
    SegmentCondition condition,
    SearchFilter filter,
    Groups groups,
    Deadline deadline) {

  /** Returns the weights of the intervals of a scale, or null if the request has no decay. */
  @Nullable Weights weights(Scale scale) {
    Weighting weighting = request.selection().weighting();
    return weighting == null ? null : new Weights(weighting, scale);
  }
}
