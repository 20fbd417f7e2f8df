package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Test;

/** What OpenSearch does to shards, checked against brute force after each step. */
public class LifecycleTest extends ClusterCase {
  private static final String REPLICATED = "'number_of_shards': 3, 'number_of_replicas': 1";

  private final Model model = new Model();

  @Test
  public void answersSurviveUpdatesDeletesAndAForceMerge() throws IOException {
    createIndex("docs", REPLICATED, Model.MAPPING);
    bulk("docs", model.put(0, 4000));
    bulk("docs", model.put(4000, 6000));
    model.check(this, "docs");

    bulk("docs", model.put(0, 300) + model.shorten(300, 600) + model.delete(600, 1500));
    model.check(this, "docs");

    forceMerge("docs");
    for (int node = 0; node < NODES; node++) {
      http = cluster.http(node);
      model.check(this, "docs");
    }
  }

  @Test
  public void everyCopyWalksTheGraphAfterReplicationARestartAndARestore() throws Exception {
    createIndex(
        "docs",
        "'number_of_replicas': 2, 'replication.type': 'SEGMENT', 'codec': 'best_compression'",
        Model.MAPPING);
    bulk("docs", model.put(0, 6000));
    forceMerge("docs");
    call("PUT", "/_snapshot/backups", "{'type': 'fs', 'settings': {'location': 'backups'}}");
    call("PUT", "/_snapshot/backups/first?wait_for_completion", "{'indices': 'docs'}");
    call(
        "POST",
        "/_snapshot/backups/first/_restore?wait_for_completion",
        "{'rename_pattern': 'docs', 'rename_replacement': 'restored'}");
    awaitGreen();
    assertEveryCopyWalksTheGraph("restored");
    model.check(this, "restored");

    // These are only in the translog when the nodes stop.
    createIndex("unflushed", REPLICATED, Model.MAPPING);
    var unflushed = new Model();
    bulk("unflushed", unflushed.put(0, 1000) + unflushed.delete(0, 100));
    cluster.close();
    startMissingNodes();
    awaitGreen();
    assertEveryCopyWalksTheGraph("docs");
    model.check(this, "docs");
    unflushed.check(this, "unflushed");
  }

  @Test
  public void killingANodeWhileIndexingLosesNoAcknowledgedDocument() throws Exception {
    createIndex("docs", REPLICATED, Model.MAPPING);
    var underWay = new CountDownLatch(5);
    var killed = new AtomicBoolean();
    var indexer =
        new FutureTask<Void>(
            () -> {
              for (int batchesAfter = 0; batchesAfter < 5; batchesAfter += killed.get() ? 1 : 0) {
                sendUntilAcknowledged(model.put(model.size(), model.size() + 100));
                underWay.countDown();
              }
              return null;
            });
    new Thread(indexer).start();
    while (!underWay.await(1, TimeUnit.SECONDS)) {
      if (indexer.isDone()) {
        indexer.get(); // Throws what stopped it.
      }
    }
    cluster.kill(2);
    killed.set(true);
    indexer.get();

    call("POST", "/docs/_refresh", "");
    model.check(this, "docs");
    cluster.start();
    awaitGreen();
    call("POST", "/docs/_refresh", "");
    http = cluster.http(2);
    model.check(this, "docs");
  }

  /** Sends again only the items that failed, so that a lost acknowledged one stays lost. */
  private void sendUntilAcknowledged(String bulk) throws IOException {
    List<String> lines = bulk.lines().toList();
    var failed = new StringBuilder();
    int line = 0;
    for (JsonElement item : call("POST", "/docs/_bulk", bulk).getAsJsonArray("items")) {
      int status = at(item, "index.status").getAsInt();
      assertTrue(item.toString(), status != 400);
      if (status / 100 != 2) {
        failed.append(lines.get(line)).append('\n').append(lines.get(line + 1)).append('\n');
      }
      line += 2;
    }
    if (!failed.isEmpty()) {
      sendUntilAcknowledged(failed.toString());
    }
  }

  private void forceMerge(String index) throws IOException {
    call("POST", "/" + index + "/_forcemerge?max_num_segments=1", "");
    call("POST", "/" + index + "/_refresh", "");
  }

  private void assertEveryCopyWalksTheGraph(String index) throws IOException {
    String query = knn("'vector': " + Arrays.toString(model.vector()) + ", 'k': 5, 'gte': 100");
    Set<String> copies = new HashSet<>();
    for (int node = 1; node <= NODES; node++) {
      String path = "/" + index + "/_search?preference=_only_nodes:node-" + node;
      JsonObject response = call("POST", path, "{'profile': true, 'query': " + query + "}");
      copies.add(at(response, "profile.shards.0.id").getAsString());
      String plan =
          at(response, "profile.shards.0.searches.0.query.0.children.0.description").getAsString();
      assertTrue(plan, plan.startsWith("segment=0 plan=GRAPH matches="));
    }
    assertEquals(NODES, copies.size());
  }
}
