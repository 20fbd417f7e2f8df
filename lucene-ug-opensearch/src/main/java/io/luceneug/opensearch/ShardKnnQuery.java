package io.luceneug.opensearch;

import io.luceneug.search.IntervalKnnQuery;
import io.luceneug.search.SegmentProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.internal.ContextIndexSearcher;
import org.opensearch.search.profile.query.QueryProfiler;
import org.opensearch.search.query.QueryPhase;

/** Connects the library's query to OpenSearch's profiler and timeouts. */
final class ShardKnnQuery extends Query {
  private final IntervalKnnQuery query;

  ShardKnnQuery(IntervalKnnQuery query) {
    this.query = query;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    QueryProfiler profiler =
        searcher instanceof ContextIndexSearcher shard ? shard.getProfiler() : null;
    List<SegmentProfile> segments = new ArrayList<>();
    Weight weight;
    try {
      Query search = profiler == null ? query : query.withProfiler(segments::addAll);
      weight = searcher.rewrite(search).createWeight(searcher, scoreMode, boost);
    } catch (QueryPhase.TimeExceededException e) {
      // The filter ran out of time. Thrown from here, this would fail the shard; OpenSearch
      // checks the clock again before it collects, and then reports a timeout.
      return new MatchNoDocsQuery("timed out").createWeight(searcher, scoreMode, boost);
    }
    for (SegmentProfile segment : segments) {
      searcher.createWeight(new SegmentPlan(segment), scoreMode, boost);
    }
    return weight;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public String toString(String field) {
    return query.toString(field);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ShardKnnQuery that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + query.hashCode();
  }
}
