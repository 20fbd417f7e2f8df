package io.luceneug.opensearch.shard;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lease.Releasable;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.PitReaderContext;
import org.opensearch.search.internal.ReaderContext;
import org.opensearch.search.internal.SearchContext;

/**
 * The hits that one request has found on one shard, charged to the request breaker until it ends.
 *
 * <p>OpenSearch makes a query's weight again for the fetch phase, for each hit's explanation and
 * inner hits, and for each page of a scroll. With these, none of that repeats the search.
 */
public final class RequestHits implements Releasable {
  /** Makes a request's hits known to the searcher of each of its phases. */
  public static final SearchOperationListener LISTENER =
      new SearchOperationListener() {
        @Override
        public void onPreQueryPhase(SearchContext phase) {
          attach(phase);
        }

        @Override
        public void onPreFetchPhase(SearchContext phase) {
          attach(phase);
        }
      };

  /** A searcher is all that a query is told of its request. */
  private static final Map<IndexSearcher, RequestHits> BY_SEARCHER = new ConcurrentHashMap<>();

  private static final String CONTEXT_KEY = RequestHits.class.getName();

  private final Map<ShardKnnQuery, Hits> found = new ConcurrentHashMap<>();

  private RequestHits() {}

  /** Returns null outside a search's query and fetch phases. */
  static @Nullable RequestHits of(IndexSearcher searcher) {
    return BY_SEARCHER.get(searcher);
  }

  private static void attach(SearchContext phase) {
    IndexSearcher searcher = phase.searcher();
    if (!BY_SEARCHER.containsKey(searcher)) {
      phase.addReleasable(() -> BY_SEARCHER.remove(searcher));
      BY_SEARCHER.put(searcher, sharedWithOtherPhases(phase));
    }
  }

  private static RequestHits sharedWithOtherPhases(SearchContext phase) {
    ReaderContext reader = phase.readerContext();
    RequestHits earlier = reader.getFromContext(CONTEXT_KEY);
    if (earlier != null) {
      return earlier;
    }
    var hits = new RequestHits();
    if (reader instanceof PitReaderContext) {
      // A point in time outlives any number of requests.
      phase.addReleasable(hits);
    } else {
      reader.putInContext(CONTEXT_KEY, hits);
      reader.addOnClose(hits);
    }
    return hits;
  }

  @Nullable Hits get(ShardKnnQuery query) {
    return found.get(query);
  }

  void put(ShardKnnQuery query, Hits hits) {
    query.breaker().addEstimateBytesAndMaybeBreak(hits.bytes(), "the hits of interval_knn");
    if (found.putIfAbsent(query, hits) != null) {
      query.breaker().addWithoutBreaking(-hits.bytes());
    }
  }

  @Override
  public void close() {
    found.forEach((query, hits) -> query.breaker().addWithoutBreaking(-hits.bytes()));
    found.clear();
  }
}
