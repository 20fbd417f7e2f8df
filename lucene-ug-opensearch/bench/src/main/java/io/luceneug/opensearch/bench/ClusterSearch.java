package io.luceneug.opensearch.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.luceneug.bench.method.Method;
import io.luceneug.bench.workload.Request;
import io.luceneug.bench.workload.Workload;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Searches over HTTP. Hits carry a doc value and no {@code _source}, whose decompression would cost
 * every method the same.
 *
 * @param query writes a request in the query language
 */
record ClusterSearch(String name, ClusterIndex index, Function<Request, String> query)
    implements Method {
  private static final Pattern PLAN = Pattern.compile(" plan=(\\w+)");

  static ClusterSearch knn(ClusterIndex index) {
    return new ClusterSearch(index.name(), index, ClusterSearch::intervalKnn);
  }

  /** What OpenSearch takes to return k hits when it has nothing to search for. */
  static ClusterSearch matchAll(ClusterIndex index) {
    return new ClusterSearch("match_all", index, request -> "{\"match_all\": {}}");
  }

  private static String intervalKnn(Request request) {
    Relation relation = request.relation();
    return """
        {"interval_knn": {"v": {"vector": %s, "k": %s, "relation": "%s", "gte": %s, "lte": %s}}}"""
        .formatted(
            Arrays.toString(request.target()),
            request.k(),
            relation == Relation.OVERLAPS ? "intersects" : relation.name().toLowerCase(Locale.ROOT),
            request.window().encodedStart(),
            request.window().encodedEnd());
  }

  @Override
  public int mostEffort() {
    return NO_EFFORT;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    return send(request, false).getAsJsonObject("hits").getAsJsonArray("hits").asList().stream()
        .mapToInt(ClusterSearch::row)
        .toArray();
  }

  private static int row(JsonElement hit) {
    return hit.getAsJsonObject().getAsJsonObject("fields").getAsJsonArray("row").getAsInt();
  }

  /** How many segments, over all the requests, the profile shows under each plan. */
  Map<String, Integer> plans(Workload workload) throws IOException {
    Map<String, Integer> plans = new TreeMap<>();
    for (Request request : workload.requests()) {
      PLAN.matcher(send(request, true).get("profile").toString())
          .results()
          .forEach(plan -> plans.merge(plan.group(1), 1, Integer::sum));
    }
    return plans;
  }

  private JsonObject send(Request request, boolean profile) throws IOException {
    return index
        .http()
        .call(
            "POST",
            "/" + index.name() + "/_search?allow_partial_search_results=false",
            """
            {"size": %s, "stored_fields": "_none_", "docvalue_fields": ["row"],
             "track_total_hits": false, "profile": %s, "query": %s}
            """
                .formatted(request.k(), profile, query.apply(request)));
  }
}
