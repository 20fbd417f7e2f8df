package io.luceneug.search;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.filter.ConditionWeight;
import io.luceneug.search.request.IntervalCondition;
import java.util.Collection;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches, with a constant score, every document that has an interval in a relation to a window. It
 * gives the keyword side of a hybrid search the same window as an {@link IntervalKnnQuery}. As the
 * filter of one, alone or as a required clause, it is tested on the few documents that could be
 * hits.
 */
public final class IntervalConditionQuery extends Query {

  private final IntervalCondition condition;

  /**
   * Creates the query.
   *
   * @param field the name given to {@code IntervalVectorFields.of} or {@code IntervalFields.of}
   */
  public IntervalConditionQuery(String field, Relation relation, Interval window) {
    condition = IntervalCondition.of(field, relation, window);
  }

  /**
   * Creates a query that matches any of some windows, and so nothing if there are none.
   *
   * @param field the name given to {@code IntervalVectorFields.of} or {@code IntervalFields.of}
   * @param windows at most 100,000
   */
  public IntervalConditionQuery(String field, Relation relation, Collection<Interval> windows) {
    condition = IntervalCondition.of(field, relation, windows);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new ConditionWeight(this, condition, searcher, scoreMode, boost);
  }

  /** Returns the condition of a query of this class, and null for any other. */
  static @Nullable IntervalCondition conditionOf(Query query) {
    return query instanceof IntervalConditionQuery own ? own.condition : null;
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
