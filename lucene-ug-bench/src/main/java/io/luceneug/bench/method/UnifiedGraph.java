package io.luceneug.bench.method;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Our query. The effort is its beam width.
 *
 * @param options sets the query's other options
 */
public record UnifiedGraph(
    String name, IndexSearcher searcher, int mostEffort, UnaryOperator<IntervalKnnQuery> options)
    implements Method {
  private static final int WIDEST_BEAM = 4096;

  public static UnifiedGraph of(String name, IndexSearcher searcher) {
    return new UnifiedGraph(name, searcher, WIDEST_BEAM, UnaryOperator.identity());
  }

  /** Leaves the beam to the library. */
  public UnifiedGraph withDefaultBeam() {
    return new UnifiedGraph(name + ", defaults", searcher, NO_EFFORT, options);
  }

  public UnifiedGraph withOversampling(float factor) {
    var plain = new DecimalFormat("0.#", DecimalFormatSymbols.getInstance(Locale.ROOT));
    return new UnifiedGraph(
        name + ", oversampling " + plain.format(factor),
        searcher,
        mostEffort,
        query -> options.apply(query).withOversampling(factor));
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    IntervalKnnQuery query =
        options.apply(
            IntervalKnnQuery.of(
                Schema.VECTOR,
                request.target(),
                request.k(),
                request.relation(),
                request.window(),
                StockQueries.tag(request)));
    if (effort != NO_EFFORT) {
      query = query.withBeamWidth(effort);
    }
    if (vectorsScored != null) {
      query =
          query.withProfiler(
              segments -> segments.forEach(s -> vectorsScored.accept(s.vectorsScored())));
    }
    return Hits.rows(searcher.search(query, request.k()));
  }
}
