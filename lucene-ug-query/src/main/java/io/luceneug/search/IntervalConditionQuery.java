package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Matches;
import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.request.IntervalCondition;
import io.luceneug.search.request.Target;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches, with a constant score, every document whose interval has a relation to a window. It
 * gives the keyword side of a hybrid search the same window as an {@link IntervalKnnQuery}.
 */
public final class IntervalConditionQuery extends Query {
  /**
   * Listing a match from the key tree costs about this fraction of testing a document's doc values.
   */
  private static final int LISTED_PER_TESTED = 4;

  private final IntervalCondition condition;

  /**
   * Creates the query.
   *
   * @param field the name given to {@code IntervalVectorFields.of}
   */
  public IntervalConditionQuery(String field, Relation relation, Interval window) {
    condition = IntervalCondition.of(field, relation, window);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    condition.segments(searcher, info -> {});
    return new ConstantScoreWeight(this, boost) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
        FieldInfos infos = leaf.reader().getFieldInfos();
        FieldInfo info = infos.fieldInfo(condition.field());
        return info == null
                || !info.hasVectorValues()
                || !IntervalSchema.hasIntervals(infos, info.name)
            ? null
            : supplier(leaf.reader(), info, score(), scoreMode);
      }

      @Override
      public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
        String mismatch = condition.mismatch(leaf.reader(), doc);
        return mismatch == null ? super.explain(leaf, doc) : Explanation.noMatch(mismatch);
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return true; // Intervals cannot be updated in place.
      }
    };
  }

  private ScorerSupplier supplier(
      LeafReader reader, FieldInfo info, float score, ScoreMode scoreMode) throws IOException {
    GraphProbe probe = Target.anyFor(info).probe(reader, info.name);
    SearchableGraph graph = probe.graph();
    List<Matches> windows = graph == null ? List.of() : condition.matches(reader, graph);
    long cost = graph == null ? reader.maxDoc() : IntervalCondition.estimate(windows);
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        if (graph == null || leadCost < cost / LISTED_PER_TESTED) {
          return new ConstantScoreScorer(score, scoreMode, condition.matches(reader));
        }
        return new ConstantScoreScorer(
            score,
            scoreMode,
            IntervalCondition.documents(windows, graph, reader.maxDoc(), probe.acceptedDocs()));
      }

      @Override
      public long cost() {
        return cost;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(condition.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntervalConditionQuery that && condition.equals(that.condition);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + condition.hashCode();
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "IntervalConditionQuery:" + condition.field() + " " + condition.describe();
  }
}
