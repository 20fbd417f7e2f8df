package io.luceneug.embedded.condition;

import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.entry.IntervalKeys;
import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Matches the entries that a condition accepts. It serves one call, and is never cached. */
public final class ConditionQuery extends Query {
  private final Flowchart chart;
  private final @Nullable Term among;
  private final @Nullable IntervalKeys keys;

  /** With a term, it matches only documents that have it, and asks about no others. */
  public ConditionQuery(Flowchart chart, @Nullable Term among, @Nullable IntervalKeys keys) {
    this.among = among;
    this.chart = chart;
    this.keys = keys;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    Map<Comparison, Access> accesses = Collections.synchronizedMap(new IdentityHashMap<>());
    return new ConstantScoreWeight(this, boost) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
        FixedBitSet accepted =
            new SegmentJudge(
                    searcher,
                    leaf,
                    comparison -> accesses.computeIfAbsent(comparison, Access::of),
                    new EntryJudge(keys))
                .accepted(chart, among);
        int count = accepted.cardinality();
        return count == 0
            ? null
            : new DefaultScorerSupplier(
                new ConstantScoreScorer(score(), scoreMode, new BitSetIterator(accepted, count)));
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  public String toString(@Nullable String field) {
    return chart.toString();
  }
}
