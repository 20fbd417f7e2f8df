package io.luceneug.opensearch.shard;

import io.luceneug.schema.IntervalSchema;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.function.BiFunction;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.BitSetProducer;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.breaker.CircuitBreaker;

/**
 * One search of a shard. Before each step, it charges the request breaker for the heap that the
 * step can take.
 *
 * @param candidates the most that the search keeps at once; with a threshold, beside its hits
 * @param hasThreshold whether the hits are all those above a score, and so any number
 */
public record ShardSearch(
    String field,
    IntervalKnnQuery query,
    long candidates,
    boolean hasThreshold,
    @Nullable Expansion expansion,
    CircuitBreaker breaker) {

  /** A candidate's place in a beam, and in the lists of a window, a segment and the shard. */
  private static final int BYTES_PER_CANDIDATE = 96;

  /** A bit each for a filter and for what a walk has visited. */
  private static final int DOCS_PER_BYTE = 4;

  /** Most thresholds admit few hits, and should not be charged for the whole shard. */
  private static final int FIRST_MAX_HITS = 16_384;

  /** A search that fills its room is repeated in this many times as much. */
  private static final int GROWTH = 8;

  /**
   * Adds the other matching children of each hit's parent.
   *
   * @param among gives the same query with no parents, for a number of hits and a further filter
   */
  public record Expansion(
      BitSetProducer parents, BiFunction<Integer, Query, IntervalKnnQuery> among) {}

  Hits run(IndexSearcher searcher) throws IOException {
    // The library would refuse a field whose documents all still wait for their vectors.
    if (searcher.getLeafContexts().stream()
        .allMatch(leaf -> leaf.reader().getFieldInfos().fieldInfo(field) == null)) {
      return Hits.NONE;
    }
    requireVisibleIntervals(searcher);
    Hits hits = hasThreshold ? aboveThreshold(searcher) : charged(query, candidates, searcher);
    if (expansion == null || hits.size() == 0) {
      return hits;
    }
    var siblings = new Siblings(hits, expansion.parents(), searcher);
    int count = siblings.count();
    Hits all = charged(expansion.among().apply(count, siblings).withExactSearch(), count, searcher);
    return new Hits(all.docs(), all.scores(), hits.segments());
  }

  private Hits aboveThreshold(IndexSearcher searcher) throws IOException {
    int docs = searcher.getIndexReader().maxDoc();
    for (long room = FIRST_MAX_HITS; ; room *= GROWTH) {
      int most = (int) Math.min(room, docs + 1L);
      Hits hits = charged(query.withMaxHits(most), Math.max(candidates, most), searcher);
      if (hits.size() < most) {
        return hits;
      }
    }
  }

  private Hits charged(IntervalKnnQuery step, long kept, IndexSearcher searcher)
      throws IOException {
    int docs = searcher.getIndexReader().maxDoc();
    long count = Math.min(kept, docs);
    long bytes = count * BYTES_PER_CANDIDATE + docs / DOCS_PER_BYTE;
    breaker.addEstimateBytesAndMaybeBreak(
        bytes, "interval_knn on " + field + ", keeping up to " + count + " candidates");
    try {
      return Hits.of(step, searcher);
    } finally {
      breaker.addWithoutBreaking(-bytes);
    }
  }

  /** The library would take vectors whose intervals are hidden for vectors that have none. */
  private void requireVisibleIntervals(IndexSearcher searcher) {
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      FieldInfos infos = leaf.reader().getFieldInfos();
      if (infos.fieldInfo(field) != null && !IntervalSchema.hasIntervals(infos, field)) {
        throw new IllegalArgumentException(
            "the intervals of [%1$s] are hidden; a role that may read [%1$s] needs [%1$s#*] too"
                .formatted(field));
      }
    }
  }
}
