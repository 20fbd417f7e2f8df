package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.Test;

public class SetsTest extends ClusterCase {

  private static final List<String> ROOMS =
      List.of(
          "{'v': {'vector': [1, 0], 'intervals': [{'gte': 30, 'lt': 40}, {'gte': 1, 'lte': 9}]}, 'known': [{'lte': 5}, {'gte': 50, 'lte': 60}]}",
          "{'v': {'vector': [2, 0], 'gte': 5, 'lte': 35}, 'known': {'intervals': [{'gte': 7}]}}",
          "{'v': {'vector': [3, 0], 'intervals': []}, 'known': []}",
          "{'v': {'intervals': [{'gte': 1, 'lte': 2}, {'gte': 90}]}}");

  private void indexRooms(String settings) throws IOException {
    createIndex(
        "rooms",
        settings + "'number_of_shards': 3, 'number_of_replicas': 0",
        field() + ", 'known': {'type': 'interval'}");
    index("rooms", ROOMS.toArray(String[]::new));
  }

  @Test
  public void oneIntervalOfADocumentMustMeetTheWholeCondition() throws IOException {
    indexRooms("");
    assertEquals(List.of(1, 2), nearest("'gte': 0"));
    assertEquals(List.of(2), nearest("'relation': 'contains', 'gte': 8, 'lte': 32"));
    assertEquals(
        List.of(1),
        nearest("'relation': 'within', 'windows': [{'gte': 80}, {'gte': 25, 'lte': 45}]"));
    assertEquals(
        List.of(1, 2),
        nearest("'windows': [{'gt': 1, 'lt': 2}, {'gte': 2, 'lte': 2}, {'gte': 20, 'lte': 20}]"));
    assertEquals(List.of(), nearest("'windows': []"));
    assertEquals(List.of(2), nearest("'filter': {'range': {'known': {'gte': 20, 'lte': 30}}}"));
    assertEquals(List.of(2), find("rooms", "{'range': {'v.start': {'gte': 2, 'lte': 20}}}"));
    assertEquals(List.of(1), find("rooms", "{'range': {'v.end': {'gte': 3, 'lte': 20}}}"));
    assertEquals(List.of(4, 1, 2, 3), ids(search("rooms", "{'sort': [{'v.start': 'desc'}]}")));

    call(
        "POST",
        "/rooms/_update/1?refresh",
        "{'doc': {'v': {'intervals': [{'gte': 70}, {'lt': 0}]}}}");
    assertEquals(List.of(2), nearest("'gte': 0, 'lte': 60"));
    assertEquals(List.of(1), nearest("'gte': 60"));
  }

  @Test
  public void aDerivedSourceHasTheIntervalsAsWritten() throws IOException {
    indexRooms("'index.derived_source.enabled': true, ");
    List<JsonElement> hits = hits(search("rooms", "{}"));
    assertEquals(ROOMS.size(), hits.size());
    for (JsonElement hit : hits) {
      assertEquals(parse(ROOMS.get(at(hit, "_id").getAsInt() - 1)), at(hit, "_source"));
    }
  }

  @Test
  public void mistakesAndLimitsAreNamed() throws IOException {
    createIndex("rooms", field());
    assertDocumentRefused("at most 10000", "'intervals': " + Collections.nCopies(10_001, "{}"));
    assertDocumentRefused("not both", "'intervals': [{}], 'gte': 1");
    assertDocumentRefused("must be an array", "'intervals': {'gte': 1}");
    assertDocumentRefused("must be an object", "'intervals': [[1, 2]]");
    assertDocumentRefused("unknown parameter [vector]", "'intervals': [{'vector': [1, 2]}]");
    assertQueryRefused("at most 100000", "'windows': " + Collections.nCopies(100_001, "{}"));
    assertQueryRefused("not both", "'windows': [{}], 'lt': 1");
  }

  private List<Integer> nearest(String parameters) throws IOException {
    return find("rooms", knn("'vector': [0, 0], 'k': 5, " + parameters));
  }

  private void assertDocumentRefused(String cause, String members) throws IOException {
    assertRefused(cause, "PUT", "/rooms/_doc/1", "{'v': {'vector': [1, 2], " + members + "}}");
  }

  private void assertQueryRefused(String cause, String parameters) throws IOException {
    assertRefused(
        cause,
        "POST",
        "/rooms/_search",
        "{'query': " + knn("'vector': [0, 0], 'k': 5, " + parameters) + "}");
  }
}
