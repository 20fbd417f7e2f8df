package io.luceneug.opensearch.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Workload;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Searches over HTTP. Hits carry a doc value and no {@code _source}, whose decompression would cost
 * every method the same.
 *
 * @param query writes a request, with an effort, in the query language
 */
record ClusterSearch(String name, ClusterIndex index, BiFunction<Request, Integer, String> query)
    implements Method {
  private static final Pattern PLAN = Pattern.compile(" plan=(\\w+)");
  private static final String MATCH_ALL = "{\"match_all\": {}}";
  private static final int WIDEST_BEAM = 10_000;

  record Hit(int row, float score) {
    static Hit of(JsonElement json) {
      JsonObject hit = json.getAsJsonObject();
      return new Hit(
          hit.getAsJsonObject("fields").getAsJsonArray("row").getAsInt(),
          hit.get("_score").isJsonNull() ? Float.NaN : hit.get("_score").getAsFloat());
    }
  }

  static ClusterSearch knn(ClusterIndex index) {
    return new ClusterSearch(index.dialect().label(), index, index.dialect()::query);
  }

  /** What OpenSearch takes to return k hits when it has nothing to search for. */
  static ClusterSearch matchAll(ClusterIndex index) {
    return new ClusterSearch("match_all", index, (request, effort) -> MATCH_ALL);
  }

  /**
   * The same, with hits from every shard, as a vector search has. The first k of {@code match_all}
   * all lie in one, which saves it the other shards' fetch phases.
   */
  static ClusterSearch matchAllOfEveryShard(ClusterIndex index) {
    return new ClusterSearch(
        "match_all by _doc", index, (request, effort) -> MATCH_ALL + ", \"sort\": \"_doc\"");
  }

  @Override
  public int mostEffort() {
    return WIDEST_BEAM;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    return hits(index.http(), request, effort).stream().mapToInt(Hit::row).toArray();
  }

  List<Hit> hits(Http node, Request request, int effort) throws IOException {
    JsonObject hits = send(node, request, effort, false).getAsJsonObject("hits");
    return hits.getAsJsonArray("hits").asList().stream().map(Hit::of).toList();
  }

  /** How many segments, over all the requests, the profile shows under each plan. */
  Map<String, Integer> plans(Workload workload) throws IOException {
    Map<String, Integer> plans = new TreeMap<>();
    for (Request request : workload.requests()) {
      PLAN.matcher(send(index.http(), request, NO_EFFORT, true).get("profile").toString())
          .results()
          .forEach(plan -> plans.merge(plan.group(1), 1, Integer::sum));
    }
    return plans;
  }

  private JsonObject send(Http node, Request request, int effort, boolean profile)
      throws IOException {
    return node.call(
        "POST",
        index.path() + "/_search?allow_partial_search_results=false",
        """
        {"size": %s, "stored_fields": "_none_", "docvalue_fields": ["row"],
         "track_total_hits": false, "profile": %s, "query": %s}
        """
            .formatted(request.k(), profile, query.apply(request, effort)));
  }
}
