package io.luceneug.opensearch.query;

import io.luceneug.opensearch.bounds.Bounds;
import io.luceneug.opensearch.bounds.Dates;
import io.luceneug.opensearch.bounds.Window;
import io.luceneug.opensearch.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query's parameters, checked as far as they can be without a mapping. Null is the default.
 *
 * @param k null if a threshold replaces it
 */
record KnnRequest(
    Window window,
    @Nullable Bounds start,
    @Nullable Bounds end,
    @Nullable DecayFunction decay,
    Dates dates,
    @Nullable Integer k,
    @Nullable Float minScore,
    @Nullable Float maxDistance,
    @Nullable Integer beamWidth,
    @Nullable Float oversampling,
    @Nullable String collapseField,
    boolean expandsNested,
    boolean ignoreUnmapped) {

  static final List<String> KEYS =
      Stream.of(
              List.of("vector", "k", "min_score", "max_distance", "relation"),
              Bounds.QUERY_KEYS,
              List.of(Window.SEVERAL, "start", "end", "decay", "format", "time_zone", "filter"),
              List.of("method_parameters", "rescore", "collapse_field", "expand_nested_docs"),
              List.of("ignore_unmapped", "boost", "_name"))
          .flatMap(List::stream)
          .toList();

  // The k-NN plugin's limits.
  private static final int MAX_K = 10_000;
  private static final int MAX_OVERSAMPLING = 100;

  /** The library's, beyond which a search is exact anyway. */
  private static final int MAX_BEAM_WIDTH = 1_000_000;

  static KnnRequest from(JsonObject json) {
    Integer k = json.integer("k", 1, MAX_K);
    if (Stream.of("k", "min_score", "max_distance").filter(json::has).count() != 1) {
      throw new IllegalArgumentException("give exactly one of [k], [min_score] and [max_distance]");
    }
    if (json.has("decay") && json.has("max_distance")) {
      throw new IllegalArgumentException(
          "[decay] changes scores, not distances; give [min_score] in place of [max_distance]");
    }
    Integer beamWidth =
        json.object("method_parameters", "ef_search").integer("ef_search", 1, Integer.MAX_VALUE);
    return new KnnRequest(
        Window.from(json),
        range(json, "start"),
        range(json, "end"),
        json.has("decay") ? DecayFunction.from(json) : null,
        Dates.from(json),
        k,
        json.decimal("min_score"),
        json.decimal("max_distance"),
        beamWidth == null ? null : Math.min(beamWidth, MAX_BEAM_WIDTH),
        oversampling(json),
        json.text("collapse_field"),
        // The k-NN plugin expands under either threshold; clients of [min_score] expect one child.
        json.flag("expand_nested_docs", json.has("max_distance")),
        json.flag("ignore_unmapped", false));
  }

  private static @Nullable Bounds range(JsonObject json, String key) {
    return json.has(key) ? Bounds.from(JsonObject.of(key, json.get(key), Bounds.QUERY_KEYS)) : null;
  }

  /** Hits are always rescored, as far as their codes leave doubt, so a boolean changes nothing. */
  private static @Nullable Float oversampling(JsonObject json) {
    if (json.get("rescore") instanceof Boolean) {
      return null;
    }
    Float factor = json.object("rescore", "oversample_factor").decimal("oversample_factor");
    if (factor != null && (factor < 1 || factor > MAX_OVERSAMPLING)) {
      throw new IllegalArgumentException(
          "[oversample_factor] must be from 1 to %s, but was [%s]"
              .formatted(MAX_OVERSAMPLING, factor));
    }
    return factor;
  }

  /** Returns the most candidates that these parameters ask a search to keep. */
  long candidates() {
    long rescored =
        (long) Math.ceil((k == null ? 1 : k) * (oversampling == null ? 1 : oversampling));
    return Math.max(rescored, beamWidth == null ? 0 : beamWidth);
  }
}
