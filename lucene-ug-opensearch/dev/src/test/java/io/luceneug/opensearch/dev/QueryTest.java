package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.Test;

public class QueryTest extends ClusterCase {
  private static final String NEAREST = "'vector': [0, 0], 'k': 3";

  /** Document i, from 1 to 300, has the vector [i, 0] and the interval [i, i + 10]. */
  private void indexLine() throws IOException {
    createIndex(
        "docs", field() + ", 'n': {'type': 'long'}, 'alias': {'type': 'alias', 'path': 'v'}");
    index(
        "docs",
        IntStream.rangeClosed(1, 300)
            .mapToObj(
                i ->
                    "{'n': %s, 'odd': %s, 'v': {'vector': [%s, 0], 'gte': %s, 'lte': %s}}"
                        .formatted(i, i % 2 == 1, i, i, i + 10))
            .toArray(String[]::new));
  }

  @Test
  public void everyParameterReachesTheShardFromEveryNode() throws IOException {
    indexLine();
    String query =
        knn(
            """
            'vector': [0, 0], 'k': 2, 'relation': 'within', 'gt': 99, 'lte': 200,
            'filter': {'term': {'odd': true}}, 'method_parameters': {'ef_search': 50},
            'rescore': {'oversample_factor': 2}, 'boost': 3, '_name': 'mine'
            """);
    for (int node = 0; node < NODES; node++) {
      http = cluster.http(node);
      JsonObject response = search("docs", "{'query': " + query + "}");
      assertEquals(List.of(101, 103), ids(response));
      assertEquals(3.0 / (1 + 101 * 101), at(response, "hits.hits.0._score").getAsDouble(), 1e-9);
      assertEquals("mine", at(response, "hits.hits.0.matched_queries.0").getAsString());
    }
  }

  @Test
  public void theDefaultRelationIsIntersectsAndAliasesResolve() throws IOException {
    indexLine();
    String query = knn(NEAREST + ", 'gte': 100, 'lte': 101");
    assertEquals(List.of(90, 91, 92), find("docs", query));
    assertEquals(List.of(90, 91, 92), find("docs", query.replace("'v'", "'alias'")));
  }

  @Test
  public void itsOwnFilterNarrowsTheSearchWhileABoolNarrowsTheHits() throws IOException {
    indexLine();
    String odd = "{'term': {'odd': true}}";
    assertEquals(List.of(1, 3, 5), find("docs", knn(NEAREST + ", 'filter': " + odd)));
    assertEquals(
        List.of(1, 3),
        find("docs", "{'bool': {'must': " + knn(NEAREST) + ", 'filter': " + odd + "}}"));
    String either = knn("'vector': [0, 0], 'k': 1") + ", " + knn("'vector': [50, 0], 'k': 1");
    assertEquals(List.of(50, 1), find("docs", "{'bool': {'should': [" + either + "]}}"));
    for (int i = 0; i < 6; i++) {
      assertEquals(List.of(1, 2, 3), find("docs", "{'bool': {'filter': " + knn(NEAREST) + "}}"));
    }
  }

  @Test
  public void aFilterIsRewrittenAndNeverCutShortLikeATopLevelRange() throws IOException {
    indexLine();
    call("PUT", "/lists/_doc/1", "{'wanted': [7, 70]}");
    String lookup = "{'terms': {'n': {'index': 'lists', 'id': '1', 'path': 'wanted'}}}";
    assertEquals(List.of(7, 70), find("docs", knn(NEAREST + ", 'filter': " + lookup)));

    for (String filter : List.of("{'range': {'n': {'gte': 5}}}", "{'match_all': {}}")) {
      String query = knn("'vector': [999, 0], 'k': 1, 'filter': " + filter);
      assertEquals(
          List.of(300),
          ids(search("docs", "{'size': 1, 'track_total_hits': 1, 'query': " + query + "}")));
    }
  }

  @Test
  public void minScoreReplacesK() throws IOException {
    indexLine();
    assertEquals(List.of(1, 2, 3, 4), find("docs", knn("'vector': [0, 0], 'min_score': 0.05")));
  }

  @Test
  public void rescoreMayBeABoolean() throws IOException {
    indexLine();
    assertEquals(List.of(1, 2, 3), find("docs", knn(NEAREST + ", 'rescore': true")));
    assertEquals(List.of(1, 2, 3), find("docs", knn(NEAREST + ", 'rescore': false")));
  }

  @Test
  public void scoresAndDistancesAreThoseOfTheKnnPlugin() throws IOException {
    // From the target [1, 2]: squared distances 8 and 25, dot products 11 and -6, lengths 5 and √8.
    double length = Math.sqrt(5);
    Map<String, List<Double>> expected =
        Map.of(
            "l2", List.of(1.0 / (1 + 8), 1.0 / (1 + 25)),
            "innerproduct", List.of(11 + 1.0, 1.0 / (1 + 6)),
            "cosinesimil",
                List.of((1 + 11 / (5 * length)) / 2, (1 - 6 / (Math.sqrt(8) * length)) / 2));
    // A cosine distance is 1 - cosine. Under inner product, it is the least product.
    Map<String, List<Double>> admitsOneAndBoth =
        Map.of(
            "l2", List.of(24.9, 25.0),
            "innerproduct", List.of(-5.9, -6.0),
            "cosinesimil", List.of(1.94, 1.95));
    for (var space : expected.entrySet()) {
      createIndex(space.getKey(), field("'space_type': '" + space.getKey() + "'"));
      index(space.getKey(), "{'v': {'vector': [3, 4]}}", "{'v': {'vector': [-2, -2]}}");
      var hits = hits(search(space.getKey(), "{'query': " + knn("'vector': [1, 2], 'k': 2") + "}"));
      for (int i = 0; i < 2; i++) {
        assertEquals(space.getValue().get(i), at(hits.get(i), "_score").getAsDouble(), 1e-6);
        double distance = admitsOneAndBoth.get(space.getKey()).get(i);
        String radial = knn("'vector': [1, 2], 'max_distance': " + distance);
        assertEquals(radial, i + 1, find(space.getKey(), radial).size());
      }
    }
  }

  @Test
  public void explainGivesTheScoreOrTheReasonForNoMatch() throws IOException {
    indexLine();
    String query = knn(NEAREST + ", 'gte': 100");
    JsonElement hit = hits(search("docs", "{'explain': true, 'query': " + query + "}")).getFirst();
    assertEquals(at(hit, "_score"), at(hit, "_explanation.value"));
    assertTrue(hit.toString(), at(hit, "_explanation").toString().contains("SCAN"));
    assertContains("by its interval [", at(hit, "_explanation.description").getAsString());

    JsonObject miss = call("POST", "/docs/_explain/1", "{'query': " + query + "}");
    assertFalse(miss.get("matched").getAsBoolean());
    assertTrue(
        miss.toString(), at(miss, "explanation").toString().contains("does not match the window"));
  }

  @Test
  public void theProfileHasAPlanForEachSegmentWithOrWithoutConcurrentSearch() throws IOException {
    indexLine();
    bulk("docs", indexAction(301, "{'v': {'vector': [1, 1], 'lte': 0}}"));
    String body =
        "{'profile': true, 'aggs': {'top': {'max': {'field': 'n'}}}, 'query': %s}"
            .formatted(knn(NEAREST + ", 'gte': 301, 'filter': {'term': {'odd': true}}"));
    for (String mode : List.of("none", "all")) {
      call("PUT", "/docs/_settings", "{'search.concurrent_segment_search.mode': '" + mode + "'}");
      JsonObject response = search("docs", body);
      assertEquals(295, at(response, "aggregations.top.value").getAsInt());
      List<String> plans =
          at(response, "profile.shards.0.searches.0.query.0.children")
              .getAsJsonArray()
              .asList()
              .stream()
              .filter(child -> at(child, "type").getAsString().equals("SegmentPlan"))
              .map(child -> at(child, "description").getAsString())
              .toList();
      assertTrue(plans.toString(), plans.stream().anyMatch(plan -> plan.contains("SCAN ")));
      assertTrue(plans.toString(), plans.stream().anyMatch(plan -> plan.contains("plan=SKIP ")));
    }
  }

  @Test
  public void indexesWithoutTheFieldFailUnlessIgnored() throws IOException {
    indexLine();
    call("PUT", "/other/_doc/1?refresh", "{'title': 'no vectors here'}");
    assertRefused("ignore_unmapped", "POST", "/other/_search", "{'query': " + knn(NEAREST) + "}");
    assertEquals(List.of(1, 2, 3), find("docs,other", knn(NEAREST + ", 'ignore_unmapped': true")));
    assertEquals(List.of(77), find("docs", "{'query_string': {'query': '77'}}"));
  }

  @Test
  public void aBadQueryGetsA400ThatNamesTheCause() throws IOException {
    createIndex("docs", field("'space_type': 'cosinesimil'") + ", 'n': {'type': 'long'}");
    String good = "'vector': [1, 1], 'k': 1, ";
    assertBadQuery("[vector] is required", knn("'k': 1"));
    assertBadQuery("has 3 dimensions", knn("'vector': [1, 2, 3], 'k': 1"));
    assertBadQuery("zero", knn(NEAREST));
    assertBadQuery("[k]", knn("'vector': [1, 1]"));
    for (String k : List.of("0", "-1", "10001", "1.5", "'ten'", "99999999999")) {
      assertBadQuery("[k] must be a whole number", knn("'vector': [1, 1], 'k': " + k));
    }
    assertBadQuery("[min_score]", knn(good + "'min_score': 0.5"));
    assertBadQuery("[disjoint]", knn(good + "'relation': 'disjoint'"));
    assertBadQuery("after its end", knn(good + "'gte': 2, 'lte': 1"));
    assertBadQuery("not both", knn(good + "'lt': 2, 'lte': 1"));
    assertBadQuery("is not a long", knn(good + "'gte': 'now'"));
    assertBadQuery("Mars", knn(good + "'time_zone': 'Mars'"));
    assertBadQuery("[ef_search]", knn(good + "'method_parameters': {'ef_search': 0}"));
    assertBadQuery("[nprobes]", knn(good + "'method_parameters': {'nprobes': 1}"));
    assertBadQuery("[oversample_factor]", knn(good + "'rescore': {'oversample_factor': 0.5}"));
    assertBadQuery("[filter]", knn(good + "'filter': []"));
    assertBadQuery("[ignore_unmapped]", knn(good + "'ignore_unmapped': 'perhaps'"));
    assertBadQuery("[boost]", knn(good + "'boost': -1"));
    assertBadQuery("unknown parameter [size]", knn(good + "'size': 1"));
    assertBadQuery("a field's name", "{'interval_knn': {}}");
    assertBadQuery("a field's name", "{'interval_knn': {'vector': [1, 1]}}");
    assertBadQuery(
        "only one field", "{'interval_knn': {'v': {'vector': [1, 1], 'k': 1}, 'w': {}}}");
    assertBadQuery("of type [long]", "{'interval_knn': {'n': {'vector': [1, 1], 'k': 1}}}");
    assertBadQuery("[max_distance]", knn(good + "'max_distance': 1"));
    assertBadQuery("negative only", knn("'vector': [1, 1], 'max_distance': -1"));
    assertBadQuery("not both", knn(good + "'from': 1, 'gte': 1"));
    assertBadQuery("[since] in [start]", knn(good + "'start': {'since': 1}"));
    assertBadQuery("[nested]", knn(good + "'expand_nested_docs': true"));
    assertBadQuery("[origin] is required", knn(good + "'decay': {'exp': {'scale': 1}}"));
  }

  private void assertBadQuery(String cause, String query) throws IOException {
    assertRefused(cause, "POST", "/docs/_search", "{'query': " + query + "}");
  }
}
