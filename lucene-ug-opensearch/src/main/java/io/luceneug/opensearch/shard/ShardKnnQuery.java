package io.luceneug.opensearch.shard;

import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalValues;
import io.luceneug.search.SegmentProfile;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.search.internal.ContextIndexSearcher;
import org.opensearch.search.query.QueryPhase;

/** Connects a {@link ShardSearch} to OpenSearch's phases, profiler and timeouts. */
public final class ShardKnnQuery extends Query {
  private final ShardSearch search;

  public ShardKnnQuery(ShardSearch search) {
    this.search = search;
  }

  CircuitBreaker breaker() {
    return search.breaker();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    var weight = new SearchingWeight(searcher, boost);
    // The DFS phase has a searcher of its own, and makes a weight only to see what terms it asks
    // for.
    if (searcher instanceof ContextIndexSearcher shard) {
      Hits hits = weight.hits();
      if (shard.getProfiler() != null) {
        for (SegmentProfile segment : hits.segments()) {
          searcher.createWeight(new SegmentPlan(segment), scoreMode, boost);
        }
      }
    }
    return weight;
  }

  private Hits find(IndexSearcher searcher) throws IOException {
    RequestHits request = RequestHits.of(searcher);
    Hits hits = request == null ? null : request.get(this);
    if (hits != null) {
      return hits;
    }
    try {
      hits = search.run(searcher);
    } catch (QueryPhase.TimeExceededException e) {
      // The filter ran out of time. Thrown from here, this would fail the shard; OpenSearch
      // checks the clock again before it collects, and then reports a timeout.
      return Hits.NONE;
    }
    QueryTimeout timeout = searcher.getTimeout();
    if (request != null && (timeout == null || !timeout.shouldExit())) {
      request.put(this, hits);
    }
    return hits;
  }

  private final class SearchingWeight extends HitsWeight {
    private final IndexSearcher searcher;
    private @Nullable Hits hits;

    SearchingWeight(IndexSearcher searcher, float boost) {
      super(ShardKnnQuery.this, boost);
      this.searcher = searcher;
    }

    @Override
    synchronized Hits hits() throws IOException {
      if (hits == null) {
        hits = find(searcher);
      }
      return hits;
    }

    /** {@code _explain} asks about one document, and is worth a second search for the reason. */
    @Override
    public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
      Explanation explanation = super.explain(leaf, doc);
      if (explanation.isMatch()) {
        Interval interval = IntervalValues.of(leaf.reader(), search.field()).get(doc).getFirst();
        return Explanation.match(
            explanation.getValue(),
            "by its interval " + interval + ", " + explanation.getDescription(),
            explanation.getDetails());
      }
      return hits().segments().isEmpty() || RequestHits.of(searcher) != null
          ? explanation
          : search.query().createWeight(searcher, ScoreMode.COMPLETE, 1).explain(leaf, doc);
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    search.query().visit(visitor);
  }

  @Override
  public String toString(String field) {
    return search.query().toString(field) + (expands() ? "[with siblings]" : "");
  }

  private boolean expands() {
    return search.expansion() != null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ShardKnnQuery that
        && search.query().equals(that.search.query())
        && expands() == that.expands();
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + search.query().hashCode();
  }
}
