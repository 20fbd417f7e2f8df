package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.Test;

public class MappingTest extends ClusterCase {
  @Test
  public void aBadMappingGetsA400ThatNamesTheCause() throws IOException {
    assertBadMapping("[dimension] is required", "'v': {'type': 'interval_vector'}");
    for (String dimension : List.of("0", "-1", "4097", "2.5", "'many'", "[2]")) {
      assertBadMapping(
          "[dimension] must be a whole number from 1 to 4096",
          "'v': {'type': 'interval_vector', 'dimension': " + dimension + "}");
    }
    assertBadMapping("space_type", field("'space_type': 'hamming'"));
    assertBadMapping("interval_type", field("'interval_type': 'ip'"));
    assertBadMapping("compression_level", field("'compression_level': '3x'"));
    assertBadMapping("[data_type] float", field("'data_type': 'byte', 'compression_level': '4x'"));
    assertBadMapping("[format] needs", field("'format': 'yyyy'"));
    assertBadMapping("bogus", field("'interval_type': 'date', 'format': 'bogus'"));
    assertBadMapping("unknown parameter [dims]", field("'dims': 2"));
    assertBadMapping("ug or flat", field("'method': {'name': 'ivf'}"));
    assertBadMapping("[method] must be an object", field("'method': 'flat'"));
    assertBadMapping("[m]", field("'method': {'parameters': {'m': 0}}"));
    assertBadMapping("100000", field("'method': {'parameters': {'m': 100000}}"));
    assertBadMapping("[fields]", field("'fields': {'raw': {'type': 'keyword'}}"));
    assertBadMapping("[fields]", "'t': {'type': 'keyword', 'fields': {" + field() + "}}");
    assertBadMapping("v#x", field() + ", 'v#x': {'type': 'keyword'}");
    assertBadMapping(
        "include_in_root",
        "'n': {'type': 'nested', 'include_in_root': true, 'properties': {" + field() + "}}");
  }

  private void assertBadMapping(String cause, String properties) throws IOException {
    assertRefused(cause, "PUT", "/bad", indexBody("'number_of_replicas': 0", properties));
  }

  @Test
  public void theFieldNeedsTheIndexSettingWhichIsFinal() throws IOException {
    String mapping = "{'properties': {" + field() + "}}";
    assertRefused("index.interval_knn", "PUT", "/plain", "{'mappings': " + mapping + "}");
    call("PUT", "/plain", "");
    assertRefused("index.interval_knn", "PUT", "/plain/_mapping", mapping);
    assertRefused("index.interval_knn", "PUT", "/plain/_settings", "{'index.interval_knn': true}");
  }

  @Test
  public void theSettingAndTheFieldMayComeFromDifferentComponentTemplates() throws IOException {
    call(
        "PUT",
        "/_component_template/field",
        "{'template': {'mappings': {'properties': {" + field() + "}}}}");
    call(
        "PUT",
        "/_component_template/setting",
        "{'template': {'settings': {'index.interval_knn': true}}}");
    call(
        "PUT",
        "/_index_template/both",
        "{'index_patterns': ['templated'], 'composed_of': ['field', 'setting']}");
    index("templated", "{'v': {'vector': [1, 2]}}");
    assertEquals(List.of(1), find("templated", knn("'vector': [0, 0], 'k': 1")));
  }

  @Test
  public void aMappingReadsBackAndOnlyItsMetaCanChange() throws IOException {
    String parameters =
        "'space_type': 'cosinesimil', 'interval_type': 'date', 'format': 'yyyy',"
            + " 'compression_level': '4x', 'method': {'parameters': {'m': 24}}";
    createIndex("docs", field(parameters));
    String changed = "{'properties': {" + field(parameters, "'meta': {'unit': 'year'}") + "}}";
    call("PUT", "/docs/_mapping", changed);
    assertEquals(parse(changed), at(call("GET", "/docs/_mapping", ""), "docs.mappings"));

    assertRefused("[dimension]", "PUT", "/docs/_mapping", changed.replace(": 2,", ": 3,"));
    assertRefused("[space_type]", "PUT", "/docs/_mapping", changed.replace("cosinesimil", "l2"));
    assertRefused("[compression_level]", "PUT", "/docs/_mapping", changed.replace("4x", "8x"));
  }

  @Test
  public void eachFieldHasItsOwnMethodAndCompressionEvenIfMappedLater() throws IOException {
    createIndex("docs", "'n': {'type': 'long'}");
    index("docs", "{'n': -1}");
    String flat = Model.mapping(", 'method': {'name': 'flat'}").replace("'v'", "'flat'");
    String small = Model.mapping(", 'compression_level': '4x', 'copy_to': 'flat'");
    call("PUT", "/docs/_mapping", "{'properties': {" + small + ", " + flat + "}}");
    var model = new Model();
    bulk("docs", model.put(0, 6000));
    forceMerge("docs");
    model.check(this, "docs");

    String query = knn("'k': 3, 'gte': 100, 'vector': " + Arrays.toString(model.vector()));
    assertTrue(plan(query), plan(query).contains("plan=GRAPH "));
    String exact = plan(query.replace("'v'", "'flat'"));
    assertTrue(exact, exact.contains("SCAN ") && !exact.contains("GRAPH"));
  }

  private String plan(String query) throws IOException {
    JsonElement response = search("docs", "{'profile': true, 'query': " + query + "}");
    return at(response, "profile.shards.0.searches.0.query.0.children.0.description").getAsString();
  }

  @Test
  public void everyCompressionLevelGivesExactScoresAndItsOwnSize() throws IOException {
    var random = new Random(3);
    String[] documents = new String[400];
    for (int i = 0; i < documents.length; i++) {
      documents[i] = "{'v': {'vector': " + random.ints(512, 0, 10).boxed().toList() + "}}";
    }
    String target = Collections.nCopies(512, 5).toString();
    String query = "{'query': " + knn("'k': 400, 'vector': " + target) + "}";
    List<JsonElement> exactScores = null;
    long larger = Long.MAX_VALUE;
    for (String level : List.of("4x", "8x", "16x", "32x", "1x")) {
      createIndex(
          level,
          "'number_of_replicas': 0, 'refresh_interval': -1",
          field("'compression_level': '" + level + "'").replace(": 2,", ": 512,"));
      index(level, documents);
      var scores = hits(search(level, query)).stream().map(hit -> at(hit, "_score")).toList();
      assertEquals(level, exactScores == null ? scores : exactScores, scores);
      exactScores = scores;
      long bytes = segments(level, "size").getFirst();
      assertTrue(level + " takes " + bytes + ", against " + larger, bytes < larger);
      larger = bytes;
    }
  }

  @Test
  public void codesAreOnByDefaultAndLevel1xTurnsThemOffEvenLater() throws IOException {
    createIndex("docs", "'number_of_replicas': 0, 'refresh_interval': -1", Model.mapping(""));
    var model = new Model();
    String query =
        knn(
            "'k': 3, 'gte': 100, 'method_parameters': {'ef_search': 12}, 'vector': "
                + Arrays.toString(model.vector()));
    bulk("docs", model.put(0, 6000));
    call("POST", "/docs/_refresh", "");
    forceMerge("docs");
    assertTrue(plan(query), plan(query).matches(".*plan=GRAPH .*ef_search=0.*"));

    String off = Model.mapping(", 'compression_level': '1x'");
    call("PUT", "/docs/_mapping", "{'properties': {" + off + "}}");
    bulk("docs", model.put(6000, 6010));
    call("POST", "/docs/_refresh", "");
    forceMerge("docs");
    model.check(this, "docs");
    assertTrue(plan(query), plan(query).matches(".*plan=GRAPH .*ef_search=[1-9].*"));
  }

  @Test
  public void vectorsMayHave4096Dimensions() throws IOException {
    createIndex("docs", "'v': {'type': 'interval_vector', 'dimension': 4096}");
    index(
        "docs",
        "{'v': {'vector': " + Collections.nCopies(4096, 1) + "}}",
        "{'v': {'vector': " + Collections.nCopies(4096, 2) + "}}");
    assertEquals(
        List.of(2), find("docs", knn("'k': 1, 'vector': " + Collections.nCopies(4096, 3))));
  }
}
