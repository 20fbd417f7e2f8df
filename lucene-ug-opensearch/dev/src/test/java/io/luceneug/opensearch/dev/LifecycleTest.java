package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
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

  /** Lucene gives no new reader for doc-values updates alone, once a flush has written them. */
  @Test
  public void aChangeIsSeenThoughAFlushOrAnEmptyForceMergePrecedesTheRefresh() throws IOException {
    createIndex("docs", "'number_of_replicas': 0, 'refresh_interval': -1", field());
    String late = knn("'vector': [0, 0], 'k': 5, 'gte': 7");
    for (String step :
        List.of(
            "_flush",
            "_forcemerge?max_num_segments=99",
            "_forcemerge?max_num_segments=99&flush=false")) {
      index("docs", "{'v': {'vector': [1, 0], 'lte': 5}}", "{'v': {'vector': [2, 0], 'lte': 9}}");
      assertEquals(List.of(2), find("docs", late));

      call("POST", "/docs/_update/1", "{'doc': {'v': {'lte': 8}}}");
      call("POST", "/docs/" + step, "");
      call("POST", "/docs/_refresh", "");
      assertEquals(step, List.of(1, 2), find("docs", late));

      call("DELETE", "/docs/_doc/2", "");
      call("POST", "/docs/" + step, "");
      call("POST", "/docs/_refresh", "");
      assertEquals(step, List.of(1), find("docs", late));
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
