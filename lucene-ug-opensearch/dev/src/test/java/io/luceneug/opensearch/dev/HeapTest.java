package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.After;
import org.junit.Test;

/** The limits on heap, set so low that a small index meets them. */
public class HeapTest extends ClusterCase {
  private static final String REQUEST_LIMIT = "indices.breaker.request.limit";
  private static final String MERGE_LIMIT = "interval_knn.merge.heap_limit";

  private final Model model = new Model();

  @After
  public void resetTheLimits() throws IOException {
    set(REQUEST_LIMIT, "null");
    set(MERGE_LIMIT, "null");
  }

  private void set(String setting, String value) throws IOException {
    call("PUT", "/_cluster/settings", "{'transient': {'%s': %s}}".formatted(setting, value));
  }

  @Test
  public void theRequestBreakerRefusesLargeSearchesAndGetsEveryByteBack() throws IOException {
    createIndex("docs", Model.MAPPING);
    bulk("docs", model.put(0, 2000));
    String target = "'vector': " + Arrays.toString(model.vector()) + ", ";
    List<String> large =
        List.of(
            "'min_score': 0",
            "'max_distance': 1e9",
            "'k': 10000, 'rescore': {'oversample_factor': 100}",
            "'k': 1, 'method_parameters': {'ef_search': 2000000}");
    for (String parameters : large) {
      assertEquals(
          parameters.contains("ef_") ? 1 : 10, find("docs", knn(target + parameters)).size());
    }

    set(REQUEST_LIMIT, "'100kb'");
    for (String parameters : large) {
      String body = json("{'query': " + knn(target + parameters) + "}");
      Http.Response response = http.send("POST", "/docs/_search", body);
      assertEquals(response.body(), 429, response.status());
      assertContains("interval_knn on v", response.body());
    }
    assertEquals(10, find("docs", knn(target + "'k': 10")).size());

    JsonElement nodes = at(call("GET", "/_nodes/stats/breaker", ""), "nodes");
    for (JsonElement node : nodes.getAsJsonObject().asMap().values()) {
      assertEquals(0, at(node, "breakers.request.estimated_size_in_bytes").getAsLong());
    }
  }

  @Test
  public void aVectorIsRefusedBeforeAllOfItIsRead() throws IOException {
    createIndex("docs", field());
    String vector = "'vector': " + Collections.nCopies(5000, 1);
    assertRefused("more than 4096", "PUT", "/docs/_doc/1", "{'v': {" + vector + "}}");
    assertRefused("more than 4096", "POST", "/docs/_search", "{'query': " + knn(vector) + "}");
  }

  @Test
  public void aMergeThatWouldNotFitIsSplitIntoOnesThatDo() throws IOException {
    // One merge may take three quarters, at 400 bytes a document: 1,152 of them.
    set(MERGE_LIMIT, "'600kb'");
    createIndex("docs", "'number_of_replicas': 0, 'refresh_interval': -1", Model.MAPPING);
    for (int from = 0; from < 2000; from += 500) {
      bulk("docs", model.put(from, from + 500));
    }
    forceMerge("docs");
    assertEquals(List.of(1000L, 1000L), segments("docs", "docs.count"));
    model.check(this, "docs");

    set(MERGE_LIMIT, "null");
    forceMerge("docs");
    assertEquals(List.of(2000L), segments("docs", "docs.count"));
  }
}
