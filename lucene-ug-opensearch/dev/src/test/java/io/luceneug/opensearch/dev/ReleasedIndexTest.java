package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.Test;

/**
 * Opens what the plugin wrote at commit 1c64589, which {@code released.zip} holds: a snapshot of
 * the index {@code released}, and that index's folder after its node was killed. Its documents are
 * those that {@link Model} draws, and document 100 also has a {@code fact} for March 2024.
 */
public class ReleasedIndexTest extends ClusterCase {
  private static final String UUID = "ywlkPVdQTwWegXZ15GCORg";
  private static final String RESTORE = "/_snapshot/old/first/_restore?wait_for_completion";

  private final Model model = new Model();

  @Test
  public void itsIndexOpensWithTheDocumentsInItsTranslog() throws IOException {
    unpack("indices/", HOME.resolve("node-1/data/nodes/0"));
    call("POST", "/_dangling/" + UUID + "?accept_data_loss=true", "");
    drawTheSnapshotsDocuments();
    model.put(1200, 1250);
    checkAndCarryOn();
  }

  @Test
  public void itsSnapshotIsRestoredButNeverWithoutTheSetting() throws IOException {
    registerTheSnapshot();
    for (String change :
        List.of(
            "{'index_settings': {'index.interval_knn': false}}",
            "{'ignore_index_settings': 'index.interval_knn'}")) {
      String answer = http.send("POST", RESTORE, json(change)).body();
      assertContains("UnmodifiableOnRestore setting [index.interval_knn]", answer);
    }
    call("POST", RESTORE, "");
    drawTheSnapshotsDocuments();
    checkAndCarryOn();
  }

  @Test
  public void itsSegmentIsSearchedAsItIsAndThenRewrittenOnce() throws IOException {
    registerTheSnapshot();
    call("POST", RESTORE, "");
    awaitGreen();
    drawTheSnapshotsDocuments();
    model.check(this, "released");
    assertTrue(segments("released", "generation").contains(0L));

    List<Long> rewritten = generationsAfterAnIdleForceMerge();
    assertFalse(rewritten.toString(), rewritten.contains(0L));
    model.check(this, "released");
    assertEquals(Collections.max(rewritten), Collections.max(generationsAfterAnIdleForceMerge()));
  }

  /** OpenSearch's own policy has nothing to do for so many segments. */
  private List<Long> generationsAfterAnIdleForceMerge() throws IOException {
    call("POST", "/released/_forcemerge?max_num_segments=99", "");
    call("POST", "/released/_refresh", "");
    return segments("released", "generation");
  }

  private void registerTheSnapshot() throws IOException {
    unpack("snapshots/", HOME);
    call("PUT", "/_snapshot/old", "{'type': 'fs', 'settings': {'location': 'released'}}");
  }

  private void drawTheSnapshotsDocuments() {
    model.put(0, 1200);
    model.delete(0, 100);
  }

  private void checkAndCarryOn() throws IOException {
    call("GET", "/_cluster/health/released?wait_for_status=green&timeout=5m", "");
    call("POST", "/released/_refresh", "");
    model.check(this, "released");
    JsonObject facts =
        search(
            "released",
            """
            {'fields': ['fact.end'], 'query': {'interval_knn': {'fact':
              {'vector': [2, 4], 'k': 5, 'start': {'lt': '2024-03-02'}}}}}
            """);
    assertEquals(List.of(100), ids(facts));
    assertEquals("2024-03-31T23:59:59.999Z", fieldOf(hits(facts).getFirst(), "fact.end"));

    bulk("released", model.put(2000, 2100) + model.shorten(200, 300));
    forceMerge("released");
    model.check(this, "released");
  }

  private static void unpack(String prefix, Path folder) throws IOException {
    try (var zip =
        new ZipInputStream(ReleasedIndexTest.class.getResourceAsStream("/released.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory() && entry.getName().startsWith(prefix)) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }
}
