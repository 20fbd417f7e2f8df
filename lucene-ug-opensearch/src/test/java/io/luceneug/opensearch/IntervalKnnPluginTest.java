package io.luceneug.opensearch;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.opensearch.query.IntervalKnnQueryBuilder;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.opensearch.Version;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.Writeable;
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
  public void anyBase64ReadsBackThoughItHoldsNoFloats() throws IOException {
    var random = new Random(3);
    for (int length = 1; length <= 300; length++) {
      byte[] packed = new byte[length];
      random.nextBytes(packed);
      assertReadsBack(nearest(base64(packed), ""));
    }
    // Minus zero, the least float, infinity, and a NaN that is not Java's own.
    for (String hex : List.of("00000080", "01000000", "0000807f", "0100c0ff")) {
      assertReadsBack(nearest(base64(HexFormat.of().parseHex(hex)), ""));
    }
  }

  @Test
  public void theEarliestBuildReadsABase64TargetAsItsNumbers() throws IOException {
    assertArrayEquals(
        new float[] {1, 2}, readAsTheEarliestBuild(nearest("\"AACAPwAAAEA=\"", "")), 0);
    assertArrayEquals(
        new float[] {1, -2, 3},
        readAsTheEarliestBuild(nearest(base64(new byte[] {1, -2, 3}), "")),
        0);
    // These are also one float, but one whose square overflows.
    assertArrayEquals(
        new float[] {1, 2, 3, -4},
        readAsTheEarliestBuild(nearest(base64(new byte[] {1, 2, 3, -4}), "")),
        0);
  }

  @Test
  public void theEarliestBuildRefusesAParameterThatItWouldPassOver() throws IOException {
    String known = ", \"gte\": 1, \"lt\": 9, \"relation\": \"within\", \"ignore_unmapped\": true";
    assertArrayEquals(new float[] {7}, readAsTheEarliestBuild(nearest("[7]", known)), 0);
    for (String later :
        List.of(
            "'from': 1",
            "'to': 1",
            "'windows': [{'gte': 1, 'lt': 2.5}, {}]",
            "'start': {'gte': 1}",
            "'end': {'lt': 1}",
            "'decay': {'exp': {'scale': '1d'}}",
            "'collapse_field': 'entity'",
            "'expand_nested_docs': true")) {
      QueryBuilder query = nearest("[7]", ", " + later.replace('\'', '"'));
      assertRefused("needs_a_newer_lucene_ug_plugin", () -> readAsTheEarliestBuild(query));
      assertEquals("interval_knn", query.getName());
      assertReadsBack(query);
    }
  }

  @Test
  public void aTargetIsReadAsEitherEarlierBuildSendsIt() throws IOException {
    assertEquals(
        nearest("[1, 2]", ""),
        receive(out -> out.writeFloatArray(new float[] {1, 2}), Map.of("k", 3L)));
    Writeable packed =
        out -> {
          out.writeFloatArray(new float[0]);
          out.writeByteArray(new byte[] {1, 2});
        };
    assertEquals(nearest(base64(new byte[] {1, 2}), ""), receive(packed, Map.of("k", 3L)));
  }

  @Test
  public void aLaterBuildsParameterIsRefusedByName() {
    assertRefused(
        "[novelty] in [interval_knn] needs a newer",
        () -> receive(out -> out.writeFloatArray(new float[] {1}), Map.of("k", 3L, "novelty", 1L)));
  }

  @Test
  public void anEmptyTargetIsNeverSent() {
    for (String empty : List.of("[]", "\"\"")) {
      assertRefused("[vector] has 0 dimensions", () -> nearest(empty, ""));
    }
  }

  private static QueryBuilder nearest(String vector, String more) throws IOException {
    return parse(
        "{\"interval_knn\": {\"v\": {\"vector\": %s, \"k\": 3%s}}}".formatted(vector, more));
  }

  private static String base64(byte[] packed) {
    return '"' + Base64.getEncoder().encodeToString(packed) + '"';
  }

  private static void assertRefused(String cause, ThrowingRunnable action) {
    String message = String.valueOf(assertThrows(RuntimeException.class, action).getMessage());
    assertTrue(message, message.contains(cause));
  }

  /** That build knows one name, and under it: boost, label, field, floats, parameters, filter. */
  private static float[] readAsTheEarliestBuild(QueryBuilder query) throws IOException {
    try (var out = new BytesStreamOutput()) {
      out.writeNamedWriteable(query);
      StreamInput in = out.bytes().streamInput();
      var entry =
          new NamedWriteableRegistry.Entry(QueryBuilder.class, "interval_knn", unread -> query);
      assertNotNull(
          new NamedWriteableRegistry(List.of(entry))
              .getReader(QueryBuilder.class, in.readString()));
      assertEquals(1, in.readFloat(), 0);
      assertNull(in.readOptionalString());
      assertEquals("v", in.readString());
      float[] target = in.readFloatArray();
      assertEquals(3L, in.readMap().get("k"));
      assertFalse(in.readBoolean());
      assertEquals(0, in.available());
      return target;
    }
  }

  private static QueryBuilder receive(Writeable target, Map<String, Object> parameters)
      throws IOException {
    try (var out = new BytesStreamOutput()) {
      out.writeFloat(1);
      out.writeOptionalString(null);
      out.writeString("v");
      target.writeTo(out);
      out.writeMapWithConsistentOrder(parameters);
      out.writeOptionalNamedWriteable(null);
      return new IntervalKnnQueryBuilder(out.bytes().streamInput());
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
