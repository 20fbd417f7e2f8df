package io.luceneug.search.filter;

import io.luceneug.plan.CostModel;
import io.luceneug.schema.IntervalSource;
import io.luceneug.search.request.IntervalCondition;
import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/** Gives every document that satisfies a condition a constant score. */
public final class ConditionWeight extends ConstantScoreWeight {

  /** The query cache keeps its queries, and charges each only a kilobyte. */
  private static final int MOST_CACHED_WINDOWS = 1024;

  private final IndexCondition condition;
  private final String field;
  private final ScoreMode scoreMode;

  public ConditionWeight(
      Query query,
      IntervalCondition condition,
      IndexSearcher searcher,
      ScoreMode scoreMode,
      float boost) {
    super(query, boost);
    this.condition = new IndexCondition(condition, searcher).checkField();
    this.scoreMode = scoreMode;
    field = condition.field();
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    if (!IntervalSource.anyIn(leaf.reader().getFieldInfos(), field)) {
      return null;
    }
    SegmentCondition segment = condition.in(leaf);
    Listing listing = Listing.of(segment);
    long cost =
        listing == null
            ? leaf.reader().maxDoc()
            : listing.estimate() + listing.outdated(segment).cost();
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return listing == null
                || leadCost * CostModel.TEST_DOCUMENT < cost * CostModel.LIST_DOCUMENT
            ? new ConstantScoreScorer(score(), scoreMode, segment.tested())
            : new ConstantScoreScorer(score(), scoreMode, listing.revisedDocuments(segment));
      }

      @Override
      public long cost() {
        return cost;
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    SegmentCondition segment = condition.in(leaf);
    String mismatch = segment.mismatch(doc);
    return mismatch == null
        ? Explanation.match(
            score(), getQuery() + ", by the document's " + segment.describe(doc, null))
        : Explanation.noMatch(mismatch);
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return condition.condition().windows().size() <= MOST_CACHED_WINDOWS
        && DocValues.isCacheable(leaf, IntervalSource.REVISION.nameFor(field));
  }
}
