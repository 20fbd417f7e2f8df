package io.luceneug.opensearch.bench;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.luceneug.opensearch.dev.Http;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Indexes new documents at a steady pace, and later looks for those that were acknowledged. */
final class Arrivals {
  private static final int BULK_SIZE = 100;

  /** For 500 documents a second, which leaves a small machine time to search. */
  private static final long BULK_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private static final int GETS_AT_ONCE = 1000;

  private final ClusterIndex index;
  private final Supplier<Http> nodes;
  private final int firstRow;
  private final BitSet acknowledged = new BitSet();
  private int nextRow;

  Arrivals(ClusterIndex index, Supplier<Http> nodes) {
    this.index = index;
    this.nodes = nodes;
    this.firstRow = index.documents().corpus().size();
    this.nextRow = firstRow;
  }

  /** Returns the event with documents arriving throughout. */
  Clients.Event during(Clients.Event event) {
    return () -> {
      try (var unused = new Repeater(1, this::sendBulk)) {
        event.happen();
      }
    };
  }

  private void sendBulk() {
    long due = System.nanoTime() + BULK_NANOS;
    var lines = new StringBuilder();
    for (int i = 0; i < BULK_SIZE; i++, nextRow++) {
      lines.append("{\"index\": {\"_id\": \"").append(nextRow).append("\"}}\n");
      lines.append(index.dialect().document(index.documents(), nextRow)).append('\n');
    }
    for (JsonElement item : send(lines.toString())) {
      JsonObject result = item.getAsJsonObject().getAsJsonObject("index");
      acknowledged.set(result.get("_id").getAsInt(), !result.has("error"));
    }
    LockSupport.parkNanos(due - System.nanoTime());
  }

  /** A request that fails acknowledges nothing. */
  private JsonArray send(String bulk) {
    try {
      return nodes.get().call("POST", index.path() + "/_bulk", bulk).getAsJsonArray("items");
    } catch (IOException e) {
      return new JsonArray();
    }
  }

  int sent() {
    return nextRow - firstRow;
  }

  int acknowledged() {
    return acknowledged.cardinality();
  }

  /**
   * Counts the documents that some copy lacks: the corpus's by their number, and the acknowledged
   * ones by reading back each vector and interval.
   *
   * @param copies values of {@code preference}
   */
  int lost(List<String> copies) throws IOException {
    index.refresh();
    var missing = new BitSet();
    int missingOfCorpus = 0;
    for (String copy : copies) {
      missingOfCorpus = Math.max(missingOfCorpus, firstRow - countCorpus(copy));
      for (int from = firstRow; from < nextRow; from += GETS_AT_ONCE) {
        findMissing(from, copy, missing);
      }
    }
    return missingOfCorpus + missing.cardinality();
  }

  private int countCorpus(String copy) throws IOException {
    String query =
        """
        {"query": {"bool": {"filter": [
          {"exists": {"field": "v"}}, {"range": {"row": {"lt": %s}}}]}}}
        """
            .formatted(firstRow);
    String path = index.path() + "/_count?preference=" + copy;
    return index.http().call("POST", path, query).get("count").getAsInt();
  }

  private void findMissing(int from, String copy, BitSet missing) throws IOException {
    List<Integer> rows =
        acknowledged.get(from, from + GETS_AT_ONCE).stream().mapToObj(i -> from + i).toList();
    if (rows.isEmpty()) {
      return;
    }
    String path = index.path() + "/_mget?preference=" + copy;
    JsonArray found =
        index.http().call("POST", path, "{\"ids\": " + rows + "}").getAsJsonArray("docs");
    for (int i = 0; i < rows.size(); i++) {
      String written = index.dialect().document(index.documents(), rows.get(i));
      if (!JsonParser.parseString(written).equals(found.get(i).getAsJsonObject().get("_source"))) {
        missing.set(rows.get(i));
      }
    }
  }
}
