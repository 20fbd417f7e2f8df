package io.luceneug.bench.method;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Our query. The effort is its beam width. */
public record UnifiedGraph(
    String name,
    IndexSearcher searcher,
    int mostEffort,
    Function<Request, IntervalKnnQuery> queries)
    implements IndexMethod {
  static final int WIDEST_BEAM = 4096;

  /** A graph that needs a wider beam than this is as good as broken. */
  public static final int WIDEST_GRAPH_BEAM = 1024;

  public static UnifiedGraph of(String name, IndexSearcher searcher) {
    return of(name, searcher, request -> query(request, StockQueries.keyword(request)));
  }

  public static UnifiedGraph of(
      String name, IndexSearcher searcher, Function<Request, IntervalKnnQuery> queries) {
    return new UnifiedGraph(name, searcher, WIDEST_BEAM, queries);
  }

  /** The paper's search alone, wherever the index has a graph for the window. */
  public static UnifiedGraph graphSearch(String name, IndexSearcher searcher) {
    return new UnifiedGraph(
        name, searcher, WIDEST_GRAPH_BEAM, request -> query(request, null).withGraphSearch());
  }

  public static IntervalKnnQuery query(Request request, @Nullable Query filter) {
    return IntervalKnnQuery.of(
        Schema.VECTOR, request.target(), request.k(), request.relation(), request.window(), filter);
  }

  /** Leaves the beam to the library. */
  public UnifiedGraph withDefaultBeam() {
    return new UnifiedGraph(name + ", defaults", searcher, NO_EFFORT, queries);
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    IntervalKnnQuery query = queries.apply(request);
    if (effort != NO_EFFORT) {
      query = query.withBeamWidth(effort);
    }
    if (vectorsScored != null) {
      query =
          query.withProfiler(
              segments -> segments.forEach(s -> vectorsScored.accept(s.vectorsScored())));
    }
    return IndexMethod.docs(searcher.search(query, request.k()));
  }
}
