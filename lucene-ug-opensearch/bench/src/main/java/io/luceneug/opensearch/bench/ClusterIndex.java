package io.luceneug.opensearch.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.luceneug.bench.progress.Progress;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.util.UUID;
import me.tongfei.progressbar.ProgressBar;

/**
 * An index of the benchmark's documents. Closing deletes it.
 *
 * @param path is unique, since a node that the user names may hold other indexes
 */
record ClusterIndex(Http http, String path, Dialect dialect, Documents documents)
    implements AutoCloseable {
  private static final int BULK_SIZE = 2000;

  /** What loading took: the CPU time of all the nodes, and the size of the segments. */
  record Cost(double cpuSeconds, long bytes) {}

  static ClusterIndex create(Http http, Dialect dialect, Documents documents, int shards)
      throws IOException {
    String path = "/bench-" + dialect.label() + "-" + UUID.randomUUID();
    http.call(
        "PUT",
        path + "?wait_for_active_shards=all",
        """
        {"settings": {%s, "number_of_shards": %s, "number_of_replicas": 0, "refresh_interval": -1},
         "mappings": {"properties": {"row": {"type": "integer", "index": false}, %s}}}
        """
            .formatted(
                dialect.settings(),
                shards,
                dialect.properties(documents.corpus().vectors().dimension())));
    return new ClusterIndex(http, path, dialect, documents);
  }

  /** Indexes the corpus, and merges each shard to one segment. */
  Cost load() throws IOException {
    int size = documents.corpus().size();
    double cpuBefore = cpuSeconds();
    try (ProgressBar bar = Progress.start("Indexing in the cluster: " + dialect.label(), size)) {
      for (int from = 0; from < size; from += BULK_SIZE) {
        int to = Math.min(from + BULK_SIZE, size);
        var lines = new StringBuilder();
        for (int row = from; row < to; row++) {
          lines.append("{\"index\": {}}\n").append(dialect.document(documents, row)).append('\n');
        }
        JsonObject response =
            http.call("POST", path + "/_bulk?filter_path=items.*.error", lines.toString());
        if (!response.isEmpty()) {
          throw new IOException("the cluster refused documents: " + response);
        }
        bar.stepTo(to);
      }
      bar.setExtraMessage("merging");
      refresh();
      http.call("POST", path + "/_forcemerge?max_num_segments=1");
      refresh();
    }
    return new Cost(cpuSeconds() - cpuBefore, segmentBytes());
  }

  void refresh() throws IOException {
    http.call("POST", path + "/_refresh");
  }

  /** Gives the index replicas, and makes new documents searchable every second. */
  void goLive(int replicas) throws IOException {
    http.call(
        "PUT",
        path + "/_settings",
        "{\"number_of_replicas\": %s, \"refresh_interval\": \"1s\"}".formatted(replicas));
    awaitEveryCopy();
  }

  void awaitEveryCopy() throws IOException {
    http.call(
        "GET",
        "/_cluster/health%s?wait_for_status=green&wait_for_no_relocating_shards&timeout=30m"
            .formatted(path));
  }

  /** What all the nodes have used since they started. */
  private double cpuSeconds() throws IOException {
    long millis = 0;
    JsonObject nodes = http.call("GET", "/_nodes/stats/process").getAsJsonObject("nodes");
    for (JsonElement node : nodes.asMap().values()) {
      JsonObject cpu = node.getAsJsonObject().getAsJsonObject("process").getAsJsonObject("cpu");
      millis += cpu.get("total_in_millis").getAsLong();
    }
    return millis / 1000.0;
  }

  /** Not the store's size, which for a while also counts the segments that were merged away. */
  private long segmentBytes() throws IOException {
    String sizes = http.send("GET", "/_cat/segments" + path + "?h=size&bytes=b", "").body();
    return sizes.lines().map(String::strip).mapToLong(Long::parseLong).sum();
  }

  @Override
  public void close() throws IOException {
    http.call("DELETE", path);
  }
}
