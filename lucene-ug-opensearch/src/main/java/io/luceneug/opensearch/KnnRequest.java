package io.luceneug.opensearch;

import io.luceneug.search.IntervalKnnQuery;
import org.jspecify.annotations.Nullable;

/** A query's parameters, checked as far as they can be without a mapping. Null is the default. */
record KnnRequest(
    Window window,
    int k,
    @Nullable Float minScore,
    @Nullable Integer beamWidth,
    @Nullable Float oversampling,
    boolean ignoreUnmapped) {

  // The k-NN plugin's limits, which bound the memory that one request can take on a shard.
  private static final int MAX_K = 10_000;
  private static final int MAX_OVERSAMPLING = 100;

  static KnnRequest from(JsonObject json) {
    Integer k = json.integer("k", 1, MAX_K);
    Float minScore = json.decimal("min_score");
    if ((k == null) == (minScore == null)) {
      throw new IllegalArgumentException("give exactly one of [k] and [min_score]");
    }
    Float oversampling = json.object("rescore", "oversample_factor").decimal("oversample_factor");
    if (oversampling != null && (oversampling < 1 || oversampling > MAX_OVERSAMPLING)) {
      throw new IllegalArgumentException(
          "[oversample_factor] must be from 1 to %s, but was [%s]"
              .formatted(MAX_OVERSAMPLING, oversampling));
    }
    Integer beamWidth =
        json.object("method_parameters", "ef_search").integer("ef_search", 1, MAX_K);
    return new KnnRequest(
        Window.from(json),
        k == null ? MAX_K : k,
        minScore,
        beamWidth,
        oversampling,
        json.flag("ignore_unmapped"));
  }

  IntervalKnnQuery applyTo(IntervalKnnQuery query) {
    if (minScore != null) {
      query = query.withMinSimilarity(minScore);
    }
    if (beamWidth != null) {
      query = query.withBeamWidth(beamWidth);
    }
    return oversampling == null ? query : query.withOversampling(oversampling);
  }
}
