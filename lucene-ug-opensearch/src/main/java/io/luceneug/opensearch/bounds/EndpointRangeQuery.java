package io.luceneug.opensearch.bounds;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.filter.ConditionWeight;
import io.luceneug.search.request.IntervalCondition;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents that have an interval whose start, or end, lies in a range. A conjunction
 * of two windows would not do, as each could match another of a document's intervals.
 */
public final class EndpointRangeQuery extends Query {

  private final IntervalCondition condition;

  /** Takes the two rays that the range is common to. */
  public EndpointRangeQuery(String field, boolean ofStart, Interval above, Interval below) {
    IntervalCondition any = IntervalCondition.of(field, Relation.OVERLAPS, Interval.all());
    condition =
        ofStart ? any.startingIn(above).startingIn(below) : any.endingIn(above).endingIn(below);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new ConditionWeight(this, condition, searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(condition.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EndpointRangeQuery that && condition.equals(that.condition);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + condition.hashCode();
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return "EndpointRangeQuery:" + condition.field() + " " + condition.describe();
  }
}
