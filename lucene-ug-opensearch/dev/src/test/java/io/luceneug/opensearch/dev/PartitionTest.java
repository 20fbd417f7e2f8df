package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.Test;

/** A {@code partition_field} changes how a filter is served, and never what it finds. */
public class PartitionTest extends ClusterCase {
  private static final String TENANT = "'tenant': {'type': 'keyword'}";
  private static final String PARTITIONED = field("'partition_field': 'tenant'");
  private static final int TENANTS = 30;
  private static final int DOCUMENTS = 3000;

  /** Document n lies at x = n and at time n. Every hundredth has no tenant, and the next two. */
  private static String document(int n) {
    String tenant =
        switch (n % 100) {
          case 0 -> "null";
          case 1 -> "['t%s', 'shared']".formatted(n % TENANTS);
          default -> "'t" + n % TENANTS + "'";
        };
    return "{'tenant': %s, 'n': %2$s, 'v': {'vector': [%2$s, 0], 'gte': %2$s, 'lte': %2$s}}"
        .formatted(tenant, n);
  }

  private static boolean isOf(int tenant, int n) {
    return n % 100 != 0 && n % TENANTS == tenant;
  }

  private void put(int from, int to) throws IOException {
    var lines = new StringBuilder();
    IntStream.range(from, to).forEach(n -> lines.append(indexAction(n, document(n))));
    bulk("docs", lines.toString());
  }

  private static String filtered(String filter) {
    return knn("'vector': [0, 0], 'k': 10, 'gte': 250, 'filter': " + filter);
  }

  private static List<Integer> nearest(IntPredicate passes) {
    return IntStream.range(250, DOCUMENTS).filter(passes).limit(10).boxed().toList();
  }

  private void assertFiltersHold(String options) throws IOException {
    assertEquals(nearest(n -> isOf(1, n)), passing(options, "{'term': {'tenant': 't1'}}"));
    assertEquals(
        nearest(n -> isOf(0, n) || n % 100 == 1),
        passing(options, "{'terms': {'tenant': ['t0', 'shared', 'absent']}}"));
    assertEquals(
        nearest(n -> isOf(7, n) && n > 1400),
        passing(
            options,
            "{'bool': {'filter': [{'term': {'tenant': 't7'}}, {'range': {'n': {'gt': 1400}}}]}}"));
    assertEquals(
        nearest(n -> !isOf(12, n)),
        passing(options, "{'bool': {'must_not': {'term': {'tenant': 't12'}}}}"));
    assertEquals(List.of(), passing(options, "{'term': {'tenant': 'absent'}}"));
    assertEquals(nearest(n -> true), passing(options, "{'match_all': {}}"));
  }

  @Test
  public void everyCopyFindsTheSameThroughFlushesUpdatesAndAMerge() throws IOException {
    createIndex("docs", "'number_of_replicas': 2", TENANT + ", " + PARTITIONED);
    put(0, 1); // In this segment, no document has the keyword.
    put(1, DOCUMENTS);
    put(200, 400);
    assertFiltersHoldOnEveryNode();
    forceMerge("docs");
    assertFiltersHoldOnEveryNode();
  }

  @Test
  public void aSearchOfTenantsNeverReadsItsFilterInAFlushedSegmentOrAMergedOne()
      throws IOException {
    createIndex("docs", "'number_of_shards': 1", TENANT + ", " + PARTITIONED);
    put(0, DOCUMENTS / 2);
    put(DOCUMENTS / 2, DOCUMENTS);
    for (int merges = 0; merges < 2; merges++) {
      assertEquals(0, scorersOf("{'term': {'tenant': 't1'}}"));
      assertEquals(0, scorersOf("{'terms': {'tenant': ['t1', 't2']}}"));
      assertTrue(scorersOf("{'prefix': {'tenant': 't1'}}") > 0);
      forceMerge("docs");
    }
  }

  /** Returns how often a search asked a segment for its filter's documents. */
  private int scorersOf(String filter) throws IOException {
    JsonElement found =
        call("POST", "/docs/_search", "{'profile': true, 'query': " + filtered(filter) + "}");
    int scorers = 0;
    for (JsonElement child :
        at(found, "profile.shards.0.searches.0.query.0.children").getAsJsonArray()) {
      if (!at(child, "type").getAsString().equals("SegmentPlan")) {
        scorers += at(child, "breakdown.build_scorer_count").getAsInt();
      }
    }
    return scorers;
  }

  @Test
  public void anIndexGainsPartitionsByAMappingUpdateAndKeepsThem() throws IOException {
    createIndex("docs", TENANT + ", 'other': {'type': 'keyword'}, " + field());
    put(0, 1500);
    String mapping = "{'properties': {" + PARTITIONED + "}}";
    call("PUT", "/docs/_mapping", mapping.replace("tenant", "other"));
    put(1500, 1600);
    call("PUT", "/docs/_mapping", mapping);
    put(1600, DOCUMENTS);
    assertFiltersHold("");
    assertTrue(scorersOf("{'term': {'tenant': 't1'}}") > 0);
    forceMerge("docs");
    assertFiltersHold("");
    assertEquals(0, scorersOf("{'term': {'tenant': 't1'}}"));

    assertRefused(
        "[partition_field]", "PUT", "/docs/_mapping", "{'properties': {" + field() + "}}");
    assertRefused("is not mapped", "PUT", "/docs/_mapping", mapping.replace("tenant", "absent"));
    JsonElement kept = call("GET", "/docs/_mapping", "");
    assertEquals("tenant", at(kept, "docs.mappings.properties.v.partition_field").getAsString());
  }

  @Test
  public void nestedVectorsArePartitionedByAFieldOfTheChild() throws IOException {
    String child =
        "'tenant': {'type': 'text', 'fields': {'raw': {'type': 'keyword'}}}, "
            + field("'partition_field': 'parts.tenant.raw'");
    createIndex(
        "docs",
        "'odd': {'type': 'boolean'}, 'parts': {'type': 'nested', 'properties': {" + child + "}}");
    var lines = new StringBuilder();
    for (int n = 0; n < DOCUMENTS; n += 2) {
      String parts = document(n) + ", " + document(n + 1);
      lines.append(indexAction(n, "{'odd': %s, 'parts': [%s]}".formatted(n % 4 == 2, parts)));
    }
    bulk("docs", lines.toString());
    for (String ofChild :
        List.of(
            "{'term': {'parts.tenant.raw': 't4'}}",
            "{'terms': {'parts.tenant.raw': ['t4', 'x']}}")) {
      String both = "{'bool': {'filter': [%s, {'term': {'odd': true}}]}}".formatted(ofChild);
      assertEquals(nearest(n -> isOf(4, n)), find("docs", nested(ofChild)));
      assertEquals(nearest(n -> isOf(4, n) && n % 4 == 2), find("docs", nested(both)));
    }
  }

  private static String nested(String filter) {
    return "{'nested': {'path': 'parts', 'query': %s}}"
        .formatted(filtered(filter).replace("'v'", "'parts.v'"));
  }

  private void assertFiltersHoldOnEveryNode() throws IOException {
    for (int node = 1; node <= NODES; node++) {
      assertFiltersHold("?preference=_only_nodes:node-" + node);
    }
  }

  private List<Integer> passing(String options, String filter) throws IOException {
    return ids(call("POST", "/docs/_search" + options, "{'query': " + filtered(filter) + "}"));
  }

  private void assertRefusedMapping(String cause, String properties) throws IOException {
    assertRefused(cause, "PUT", "/bad", indexBody("'number_of_replicas': 0", properties));
  }

  @Test
  public void anUnsuitableFieldGetsA400ThatNamesTheCause() throws IOException {
    assertRefusedMapping("[partition_field] [tenant] is not mapped", PARTITIONED);
    for (List<String> mistake :
        List.of(
            List.of("is of type [text]", "{'type': 'text'}"),
            List.of("is of type [long]", "{'type': 'long'}"),
            List.of("is an object", "{'properties': {'id': {'type': 'keyword'}}}"),
            List.of("needs [doc_values]", "{'type': 'keyword', 'doc_values': false}"),
            List.of("needs [index]", "{'type': 'keyword', 'index': false}"),
            List.of(
                "name [k] itself", "{'type': 'alias', 'path': 'k'}, 'k': {'type': 'keyword'}"))) {
      assertRefusedMapping(mistake.get(0), PARTITIONED + ", 'tenant': " + mistake.get(1));
    }
    for (String value : List.of("''", "7", "['a', 'b']")) {
      assertRefusedMapping("name of one keyword field", field("'partition_field': " + value));
    }
    assertRefusedMapping(
        "directly in the nested object [parts]",
        TENANT + ", 'parts': {'type': 'nested', 'properties': {" + PARTITIONED + "}}");
    assertRefusedMapping(
        "a field of the document itself",
        field("'partition_field': 'parts.tenant'")
            + (", 'parts': {'type': 'nested', 'properties': {" + TENANT + "}}"));
  }
}
