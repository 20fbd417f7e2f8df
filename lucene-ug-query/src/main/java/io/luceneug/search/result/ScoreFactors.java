package io.luceneug.search.result;

import io.luceneug.hits.WeightedScore;
import io.luceneug.scale.IntervalList;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.filter.IndexCondition;
import io.luceneug.search.filter.SegmentCondition;
import io.luceneug.search.request.KnnRequest;
import io.luceneug.search.request.Weighting;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.VectorScorer;
import org.jspecify.annotations.Nullable;

/**
 * What one document's score is the product of, found apart from any search.
 *
 * @param logWeight its weight, as {@link WeightedScore} takes it
 */
public record ScoreFactors(float similarity, double logWeight) {
  /** Returns null if the document has no vector, or does not match the window. */
  public static @Nullable ScoreFactors of(
      KnnRequest request, IndexCondition index, LeafReaderContext leaf, int doc)
      throws IOException {
    SegmentCondition condition = index.in(leaf);
    StoredIntervals intervals = condition.intervals();
    IntervalList own = intervals.reach(doc) ? intervals.read() : null;
    FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(request.field());
    if (own == null || info == null || !info.hasVectorValues() || !condition.admits(own)) {
      return null;
    }
    request.target().checkSuits(info);
    VectorScorer scorer = request.target().exactScorer(leaf.reader(), info);
    if (scorer == null || scorer.iterator().advance(doc) != doc) {
      return null;
    }
    Weighting weighting = request.selection().weighting();
    return new ScoreFactors(
        scorer.score(),
        weighting == null
            ? 0
            : new Weights(weighting, own.scale()).logWeight(own, condition.on(own.scale())));
  }
}
