package io.luceneug.opensearch;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.Test;
import org.opensearch.Version;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryBuilders;
import org.opensearch.search.SearchModule;

/** What cannot be brought about over HTTP. The module in {@code dev} tests the rest. */
public class IntervalKnnPluginTest {
  private static final SearchModule SEARCH =
      new SearchModule(Settings.EMPTY, List.of(new IntervalKnnPlugin()));
  private static final String QUERY =
      """
      {"interval_knn": {"v": {"vector": [1, 2.5], "k": 3, "gt": "now-1d", "lte": 9007199254740993,
        "relation": "within", "method_parameters": {"ef_search": 7}, "boost": 2, "_name": "q",
        "end": {"lt": 1.000000000000000001}, "decay": {"exp": {"scale": "1d", "decay": 0.3}},
        "filter": {"term": {"tag": "a"}}}}}
      """;

  private static QueryBuilder parse(String json) throws IOException {
    var registry = new NamedXContentRegistry(SEARCH.getNamedXContents());
    try (var parser =
        JsonXContent.jsonXContent.createParser(
            registry, DeprecationHandler.THROW_UNSUPPORTED_OPERATION, json)) {
      return AbstractQueryBuilder.parseInnerQueryBuilder(parser);
    }
  }

  @Test
  public void aQueryReadsBackFromItsJsonAndFromTheWire() throws IOException {
    assertNotEquals(parse(QUERY), parse(QUERY.replace("993", "992")));
    assertReadsBack(parse(QUERY));
    assertReadsBack(parse(QUERY.replace("[1, 2.5]", "\"AACAPwAAAEA=\"")));
  }

  private static void assertReadsBack(QueryBuilder query) throws IOException {
    assertEquals(query, parse(query.toString()));
    try (var out = new BytesStreamOutput()) {
      out.writeNamedWriteable(query);
      var registry = new NamedWriteableRegistry(SEARCH.getNamedWriteables());
      var in = new NamedWriteableAwareStreamInput(out.bytes().streamInput(), registry);
      assertEquals(query, in.readNamedWriteable(QueryBuilder.class));
    }
  }

  @Test
  public void aPushedDownFilterJoinsTheQuerysOwn() throws IOException {
    String own = "{\"term\": {\"tag\": \"a\"}}";
    String both = "{\"bool\": {\"filter\": [" + own + ", {\"match_all\": {}}]}}";
    assertEquals(
        parse(QUERY.replace(own, both)), parse(QUERY).filter(QueryBuilders.matchAllQuery()));
  }

  @Test
  public void anIndexWhoseEngineIsAnotherPluginsGetsTheCodecsInstead() {
    var plugin = new IntervalKnnPlugin();
    var settings = Settings.builder().put("index.knn", true);
    assertTrue(plugin.getEngineFactory(index(settings)).isEmpty());

    IndexSettings both = index(settings.put("index.interval_knn", true));
    assertTrue(plugin.getEngineFactory(both).isPresent());
    assertTrue(plugin.getCustomCodecServiceFactory(both).isEmpty());

    IndexSettings follower =
        index(settings.put("index.plugins.replication.follower.leader_index", "far:docs"));
    assertTrue(plugin.getEngineFactory(follower).isEmpty());
    assertThrows(
        IllegalArgumentException.class, () -> plugin.getCustomCodecServiceFactory(follower));
    assertTrue(
        plugin.getCustomCodecServiceFactory(index(settings.put("index.knn", false))).isPresent());
  }

  private static IndexSettings index(Settings.Builder settings) {
    settings.put(IndexMetadata.SETTING_VERSION_CREATED, Version.CURRENT);
    IndexMetadata index =
        IndexMetadata.builder("docs")
            .settings(settings)
            .numberOfShards(1)
            .numberOfReplicas(0)
            .build();
    return new IndexSettings(index, Settings.EMPTY);
  }
}
