package io.luceneug.opensearch.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.progress.Progress;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.util.Arrays;
import me.tongfei.progressbar.ProgressBar;

/**
 * A corpus in a cluster, merged to one segment a shard.
 *
 * @param name of the index, and of its mapping's method
 * @param cpuSeconds that all the nodes spent on indexing and merging
 */
record ClusterIndex(Http http, String name, double cpuSeconds, long bytes) {
  private static final int BULK_SIZE = 2000;

  static ClusterIndex load(Http http, String method, Corpus corpus, int shards) throws IOException {
    String index = "/" + method;
    http.call(
        "PUT",
        index + "?wait_for_active_shards=all",
        """
        {"settings": {"index.interval_knn": true, "number_of_shards": %s, "number_of_replicas": 0,
                      "refresh_interval": -1},
         "mappings": {"properties": {"row": {"type": "integer", "index": false},
           "v": {"type": "interval_vector", "dimension": %s, "method": {"name": "%s"}}}}}
        """
            .formatted(shards, corpus.vectors().dimension(), method));
    double cpuBefore = cpuSeconds(http);
    try (ProgressBar bar = Progress.start("Indexing in the cluster: " + method, corpus.size())) {
      for (int from = 0; from < corpus.size(); from += BULK_SIZE) {
        int to = Math.min(from + BULK_SIZE, corpus.size());
        JsonObject response =
            http.call("POST", index + "/_bulk?filter_path=items.*.error", bulk(corpus, from, to));
        if (!response.isEmpty()) {
          throw new IOException("the cluster refused documents: " + response);
        }
        bar.stepTo(to);
      }
      bar.setExtraMessage("merging");
      http.call("POST", index + "/_refresh");
      http.call("POST", index + "/_forcemerge?max_num_segments=1");
      http.call("POST", index + "/_refresh");
    }
    return new ClusterIndex(http, method, cpuSeconds(http) - cpuBefore, segmentBytes(http, index));
  }

  private static String bulk(Corpus corpus, int from, int to) {
    var lines = new StringBuilder();
    for (int row = from; row < to; row++) {
      lines.append(
          """
          {"index": {}}
          {"row": %s, "v": {"vector": %s, "gte": %s, "lte": %s}}
          """
              .formatted(
                  row,
                  Arrays.toString(corpus.vectors().get(row)),
                  corpus.intervals().start(row),
                  corpus.intervals().end(row)));
    }
    return lines.toString();
  }

  /** What all the nodes have used since they started. */
  private static double cpuSeconds(Http http) throws IOException {
    long millis = 0;
    JsonObject nodes = http.call("GET", "/_nodes/stats/process").getAsJsonObject("nodes");
    for (JsonElement node : nodes.asMap().values()) {
      JsonObject cpu = node.getAsJsonObject().getAsJsonObject("process").getAsJsonObject("cpu");
      millis += cpu.get("total_in_millis").getAsLong();
    }
    return millis / 1000.0;
  }

  /** Not the store's size, which for a while also counts the segments that were merged away. */
  private static long segmentBytes(Http http, String index) throws IOException {
    String sizes = http.send("GET", "/_cat/segments" + index + "?h=size&bytes=b", "").body();
    return sizes.lines().map(String::strip).mapToLong(Long::parseLong).sum();
  }
}
