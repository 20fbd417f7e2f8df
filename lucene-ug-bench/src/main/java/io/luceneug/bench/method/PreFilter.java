package io.luceneug.bench.method;

import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.knn.KnnSearchStrategy;
import org.jspecify.annotations.Nullable;

/** Stock HNSW with a range filter. The effort is its k, of which the best are kept. */
public record PreFilter(String name, IndexSearcher searcher, KnnSearchStrategy strategy)
    implements IndexMethod {
  /** ACORN is used when under this percentage of the documents match. */
  private static final int ACORN_THRESHOLD = 60;

  public static PreFilter usual(IndexSearcher searcher) {
    return new PreFilter("usual filter", searcher, KnnSearchStrategy.Hnsw.DEFAULT);
  }

  public static PreFilter acorn(IndexSearcher searcher) {
    return new PreFilter("ACORN filter", searcher, new KnnSearchStrategy.Hnsw(ACORN_THRESHOLD));
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    Query filter = StockQueries.filter(request);
    Query query = StockQueries.knn(request, effort, filter, strategy, vectorsScored);
    return IndexMethod.docs(searcher.search(query, request.k()));
  }
}
