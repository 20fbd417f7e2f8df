package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.Test;

/** Vectors that are not stored in {@code _source}. */
public class SourceTest extends ClusterCase {
  private static final String DERIVED = "'number_of_replicas': 0, 'derived_source.enabled': true";
  private static final String ANY = knn("'vector': [0, 0], 'k': 5");

  @Test
  public void aDerivedSourceHasTheVectorAndTheBoundsAsWritten() throws IOException {
    createIndex(
        "docs",
        DERIVED,
        field("'interval_type': 'date', 'format': 'yyyy-MM-dd'")
            + ", 'b': {'type': 'interval_vector', 'dimension': 2, 'data_type': 'byte'}"
            + ", 'known': {'type': 'interval', 'interval_type': 'double'}");
    List<String> documents =
        List.of(
            "{'v': {'vector': [0.1, -3e-9], 'gt': '2024-03-01||+5h', 'lt': '2024-04-01'}}",
            "{'b': {'vector': [-128, 7], 'lte': 9007199254740993}, 'known': {'gt': 0.25}}",
            "{'v': {'gte': '2020-01-01'}}",
            "{}");
    for (int id = 0; id < documents.size(); id++) {
      call("PUT", "/docs/_doc/" + id, documents.get(id));
      assertEquals(parse(documents.get(id)), at(call("GET", "/docs/_doc/" + id, ""), "_source"));
    }
    forceMerge("docs");
    for (JsonElement hit : hits(search("docs", "{}"))) {
      assertEquals(parse(documents.get(at(hit, "_id").getAsInt())), at(hit, "_source"));
    }
  }

  @Test
  public void derivedVectorsSurviveUpdatesRecoveryAndReindexing() throws IOException {
    createIndex("docs", DERIVED, Model.MAPPING);
    var model = new Model();
    bulk("docs", model.put(0, 600));
    bulk("docs", model.put(600, 620) + model.shorten(550, 620) + model.delete(0, 50));

    // Nothing is flushed, so the replica is sent every document from the primary's segments.
    call("PUT", "/docs/_settings", "{'number_of_replicas': 1}");
    awaitGreen();
    call("POST", "/docs/_refresh", "");
    JsonElement recoveries = at(call("GET", "/docs/_recovery", ""), "docs.shards");
    assertTrue(
        recoveries.toString(),
        recoveries.getAsJsonArray().asList().stream()
            .anyMatch(recovery -> at(recovery, "translog.recovered").getAsInt() >= model.size()));

    createIndex("copy", Model.MAPPING);
    var copies = new StringBuilder();
    for (JsonElement hit : hits(call("POST", "/docs/_search?preference=_replica&size=999", ""))) {
      copies.append(indexAction(at(hit, "_id").getAsInt(), at(hit, "_source").toString()));
    }
    bulk("copy", copies.toString());
    model.check(this, "copy");
    model.check(this, "docs");
  }

  @Test
  public void aDerivedDocumentTakesUnder350BytesBesideItsFloats() throws IOException {
    createIndex("docs", DERIVED, "'v': {'type': 'interval_vector', 'dimension': 128}");
    var random = new Random(5);
    String[] documents = new String[500];
    for (int i = 0; i < documents.length; i++) {
      documents[i] =
          "{'v': {'vector': %s, 'gte': %s}}"
              .formatted(random.doubles(128).boxed().toList(), random.nextLong());
    }
    index("docs", documents);
    forceMerge("docs");
    long beside = segments("docs", "size").getFirst() / documents.length - 128 * Float.BYTES;
    assertTrue(beside + " bytes", beside < 350);
  }

  @Test
  public void anUpdateThatWouldLoseAnExcludedVectorIsRefused() throws IOException {
    for (String excluded : List.of("v", "v.vector", "all")) {
      String index = "/without-" + excluded;
      createWithSource(
          index, excluded.equals("all") ? "'includes': ['n']" : excludes(excluded), field());
      call("PUT", index + "/_doc/1", "{'n': 1, 'v': {'vector': [1, 2], 'gte': 5}}");
      call("PUT", index + "/_doc/2", "{'n': 1}");
      String update = index + "/_update/1?refresh";
      assertRefused("lose the vector in [v]", "POST", update, "{'doc': {'n': 2}}");
      assertRefused("lose the vector in [v]", "POST", update, "{'doc': {'v': {'lte': 9}}}");
      call("POST", index + "/_update/2", "{'doc': {'n': 2}}");

      call("POST", update, "{'doc': {'n': 3, 'v': {'vector': [3, 4]}}}");
      assertEquals(List.of(1), find(index.substring(1), ANY));
      call("POST", update, "{'doc': {'v': {'vector': null}}}");
      assertEquals(List.of(), find(index.substring(1), ANY));
    }
  }

  @Test
  public void soIsOneThatWouldLoseANestedVector() throws IOException {
    createWithSource(
        "/docs",
        excludes("clips.v.vector"),
        "'clips': {'type': 'nested', 'properties': {" + field() + "}}");
    String clip = "{'v': {'vector': [1, 2], 'gte': 5}}";
    index("docs", "{'clips': [%s, %s]}".formatted(clip, clip), "{'clips': [{'v': {'gte': 1}}]}");
    assertRefused("[clips.v]", "POST", "/docs/_update/1", "{'doc': {'n': 1}}");
    call("POST", "/docs/_update/2", "{'doc': {'n': 1}}");
    call("POST", "/docs/_update/1", "{'doc': {'clips': [" + clip + "]}}");
  }

  private static String excludes(String path) {
    return "'excludes': ['" + path + "']";
  }

  private void createWithSource(String index, String source, String properties) throws IOException {
    call(
        "PUT",
        index,
        """
        {'settings': {'index.interval_knn': true, 'number_of_replicas': 0},
         'mappings': {'_source': {%s}, 'properties': {%s}}}
        """
            .formatted(source, properties));
  }
}
