package io.luceneug.bench.method;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.schema.StockSchema;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.knn.KnnCollectorManager;
import org.apache.lucene.search.knn.KnnSearchStrategy;
import org.jspecify.annotations.Nullable;

/** A request in stock Lucene's terms. */
final class StockQueries {
  private StockQueries() {}

  /** The window, and the keyword if there is one. */
  static Query filter(Request request) {
    long[] start = {request.window().encodedStart()};
    long[] end = {request.window().encodedEnd()};
    Query window =
        switch (request.relation()) {
          case WITHIN -> LongRange.newWithinQuery(StockSchema.RANGE, start, end);
          case CONTAINS -> LongRange.newContainsQuery(StockSchema.RANGE, start, end);
          case OVERLAPS -> LongRange.newIntersectsQuery(StockSchema.RANGE, start, end);
        };
    Query keyword = keyword(request);
    return keyword == null
        ? window
        : new BooleanQuery.Builder()
            .add(window, BooleanClause.Occur.FILTER)
            .add(keyword, BooleanClause.Occur.FILTER)
            .build();
  }

  static @Nullable Query keyword(Request request) {
    return request.keyword() == null ? null : request.keyword().query();
  }

  /** Lucene's own query when timed, and a subclass that also counts when not. */
  static Query knn(
      Request request,
      int k,
      @Nullable Query filter,
      KnnSearchStrategy strategy,
      @Nullable LongConsumer vectorsScored) {
    if (vectorsScored == null) {
      return new KnnFloatVectorQuery(Schema.VECTOR, request.target(), k, filter, strategy);
    }
    return new KnnFloatVectorQuery(Schema.VECTOR, request.target(), k, filter, strategy) {
      @Override
      protected TopDocs approximateSearch(
          LeafReaderContext leaf, AcceptDocs accepted, int limit, KnnCollectorManager collectors)
          throws IOException {
        return counted(super.approximateSearch(leaf, accepted, limit, collectors));
      }

      @Override
      protected TopDocs exactSearch(
          LeafReaderContext leaf, DocIdSetIterator accepted, QueryTimeout timeout)
          throws IOException {
        return counted(super.exactSearch(leaf, accepted, timeout));
      }

      // A segment's kNN search reports the vectors it visited as its total hits.
      private TopDocs counted(TopDocs hits) {
        vectorsScored.accept(hits.totalHits.value());
        return hits;
      }
    };
  }
}
