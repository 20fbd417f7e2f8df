package io.luceneug.bench.method;

import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.knn.KnnSearchStrategy;
import org.jspecify.annotations.Nullable;

/**
 * A plain kNN query, for an index in which every document matches. The effort is its k.
 *
 * @param rowOfDocument for an index that holds only some of the rows
 */
public record Unfiltered(String name, IndexSearcher searcher, IntUnaryOperator rowOfDocument)
    implements IndexMethod {

  public Unfiltered(String name, IndexSearcher searcher) {
    this(name, searcher, IntUnaryOperator.identity());
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    Query query =
        StockQueries.knn(request, effort, null, KnnSearchStrategy.Hnsw.DEFAULT, vectorsScored);
    return IndexMethod.docs(searcher.search(query, request.k()));
  }

  @Override
  public int[] rows(int[] hits) throws IOException {
    return IntStream.of(IndexMethod.super.rows(hits)).map(rowOfDocument).toArray();
  }
}
