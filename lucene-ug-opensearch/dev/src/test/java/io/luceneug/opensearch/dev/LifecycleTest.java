package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import org.junit.Test;
import org.opensearch.Version;
import org.opensearch.plugins.PluginInfo;
import org.opensearch.plugins.PluginsService;

/** What OpenSearch does to shards, checked against brute force after each step. */
public class LifecycleTest extends ClusterCase {
  private static final String REPLICATED = "'number_of_shards': 3, 'number_of_replicas': 1";

  private final Model model = new Model();

  @Test
  public void theZipSuitsPatchReleasesButNoOthers() throws IOException {
    PluginInfo plugin = PluginInfo.readFromProperties(HOME.resolve("plugins/lucene-ug"));
    Version built = Version.CURRENT;
    Version patched =
        Version.fromString("%s.%s.%s".formatted(built.major, built.minor, built.revision + 1));
    Version next = Version.fromString("%s.%s.0".formatted(built.major, built.minor + 1));
    assertTrue(PluginsService.isPluginVersionCompatible(plugin, patched));
    assertFalse(PluginsService.isPluginVersionCompatible(plugin, next));
  }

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
  public void everyCopyUsesTheCodesAfterReplicationAndARestore() throws Exception {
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
    assertEveryCopyUsesTheCodes("restored", model);
    model.check(this, "restored");
  }
}
