package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Test;

/** Stops and kills nodes. */
public class RestartTest extends ClusterCase {
  /** With a derived source, a recovery has to rebuild each vector that it sends. */
  private static final String REPLICATED =
      "'number_of_shards': 3, 'number_of_replicas': 1, 'derived_source.enabled': true";

  private final Model model = new Model();

  @Test
  public void segmentsAndTranslogsSurviveAFullRestart() throws Exception {
    createIndex("docs", "'number_of_replicas': 2, 'replication.type': 'SEGMENT'", Model.MAPPING);
    bulk("docs", model.put(0, 6000));
    forceMerge("docs");

    // These are only in the translog when the nodes stop.
    createIndex("unflushed", REPLICATED, Model.MAPPING);
    var unflushed = new Model();
    bulk("unflushed", unflushed.put(0, 1000) + unflushed.delete(0, 100));
    cluster.close();
    startMissingNodes();
    awaitGreen();
    assertEveryCopyUsesTheCodes("docs", model);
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
}
