package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;

/** Bounds mean what they mean in OpenSearch's own range fields, which serve as the oracle. */
public class BoundsTest extends ClusterCase {
  private final Random random = new Random(11);

  @Test
  public void longsAgreeWithLongRange() throws IOException {
    compare("long", "", "-9000000000000000001", "-5", "0", "2", "'4'", "9007199254740993");
  }

  @Test
  public void doublesAgreeWithDoubleRange() throws IOException {
    compare("double", "", "-1e300", "-0.25", "0.5", "0.5000001", "3", "'7.5'");
  }

  @Test
  public void datesAgreeWithDateRangeInAnyTimeZone() throws IOException {
    compare(
        "date",
        ", 'time_zone': '-05:00'",
        "'2023-12'",
        "'2024-01-31'",
        "'2024-02-01T12:00:00Z'",
        "'2024-02-01||+1M/M'",
        "1717200000000",
        "'2025-01-01T00:00:00+09:00'");
  }

  private void compare(String type, String queryOptions, String... ascending) throws IOException {
    createIndex(
        "docs",
        field("'interval_type': '" + type + "'")
            + ", 'i': {'type': 'interval', 'interval_type': '%s'}".formatted(type)
            + ", 'r': {'type': '%s_range'}".formatted(type));
    List<String> documents = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      String bounds = bounds(ascending);
      documents.add(
          "{'v': {'vector': [%s, 0], %2$s}, 'i': {%2$s}, 'r': {%2$s}}".formatted(i, bounds));
    }
    index("docs", documents.toArray(String[]::new));

    Set<Set<Integer>> answers = new HashSet<>();
    for (int round = 0; round < 30; round++) {
      String relation = List.of("within", "contains", "INTERSECTS").get(round % 3);
      String bounds = round % 2 == 0 ? bounds(ascending) : withFromAndTo(bounds(ascending));
      String window = bounds + queryOptions + ", 'relation': '" + relation + "'";
      Set<Integer> expected = all("{'range': {'r': {" + window + "}}}");
      assertEquals(window, expected, all(knn("'vector': [0, 0], 'k': 100, " + window)));
      assertEquals(window, expected, all("{'range': {'v': {" + window + "}}}"));
      String second = "{'range': {'i': {" + window + "}}}";
      assertEquals(window, expected, all(knn("'vector': [0, 0], 'k': 100, 'filter': " + second)));
      answers.add(expected);
    }
    assertTrue("the windows are too alike", answers.size() > 10);
  }

  /** Two different values, each inclusive or not, of which one may be left out. */
  private String bounds(String[] ascending) {
    int first = random.nextInt(ascending.length - 1);
    int second = random.nextInt(first + 1, ascending.length);
    String lower = (random.nextBoolean() ? "'gt': " : "'gte': ") + ascending[first];
    String upper = (random.nextBoolean() ? "'lt': " : "'lte': ") + ascending[second];
    int shape = random.nextInt(5);
    return shape == 0 ? lower : shape == 1 ? upper : lower + ", " + upper;
  }

  private static String withFromAndTo(String bounds) {
    return bounds
        .replace("'gt':", "'include_lower': false, 'from':")
        .replace("'gte':", "'from':")
        .replace("'lt':", "'include_upper': false, 'to':")
        .replace("'lte':", "'include_upper': true, 'to':");
  }

  @Test
  public void epochSecondsKeepTheirFractionsThroughAnUpdate() throws IOException {
    createIndex("docs", field("'interval_type': 'date_nanos', 'format': 'epoch_second'"));
    index(
        "docs",
        "{'v': {'vector': [1, 2], 'gte': 1700000000.5}}",
        "{'v': {'vector': [3, 4], 'gte': 1700000000.500000001}}");
    call("POST", "/docs/_update/1?refresh", "{'doc': {'n': 1}}");
    String before = "'vector': [0, 0], 'k': 5, 'lt': ";
    assertEquals(List.of(), find("docs", knn(before + "1700000000.5")));
    assertEquals(List.of(1), find("docs", knn(before + "1700000000.500000001")));
    assertEquals(Set.of(1, 2), all("{'range': {'v': {'lt': 1700000000.75}}}"));
  }

  @Test
  public void aLongsFractionIsCutOffUnlessTheIndexDoesNotCoerce() throws IOException {
    String document = "{'v': {'vector': [1, 2], 'gte': -1.5, 'lte': '7.9'}}";
    createIndex("docs", field());
    index("docs", document);
    String exactly = "'start': {'gte': -1, 'lte': -1}, 'end': {'gte': 7, 'lte': 7}";
    assertEquals(List.of(1), find("docs", knn("'vector': [0, 0], 'k': 1, " + exactly)));
    createIndex("strict", "'number_of_replicas': 0, 'mapping.coerce': false", field());
    assertRefused("[gte: -1.5] is not a long", "PUT", "/strict/_doc/1", document);
  }

  private Set<Integer> all(String query) throws IOException {
    return new HashSet<>(ids(search("docs", "{'size': 100, 'query': " + query + "}")));
  }

  @Test
  public void aWindowThatExcludesEveryValueMatchesNothing() throws IOException {
    createIndex("docs", field());
    index("docs", "{'v': {'vector': [1, 2]}}");
    assertEquals(List.of(), find("docs", knn("'vector': [0, 0], 'k': 1, 'gt': 5, 'lt': 6")));
    assertEquals(List.of(1), find("docs", knn("'vector': [0, 0], 'k': 1, 'gt': 5, 'lt': 7")));
  }

  @Test
  public void aQuerysFormatReplacesTheFields() throws IOException {
    createIndex("docs", field("'interval_type': 'date', 'format': 'dd/MM/yyyy'"));
    index("docs", "{'v': {'vector': [1, 2], 'gte': '01/03/2024', 'lt': '01/04/2024'}}");
    String start = "'vector': [0, 0], 'k': 1, ";
    assertEquals(List.of(1), find("docs", knn(start + "'gte': '31/03/2024'")));
    assertEquals(List.of(), find("docs", knn(start + "'gte': '2024-04', 'format': 'yyyy-MM'")));
    assertRefused(
        "[gte: 2024-03-01] is not a date",
        "PUT",
        "/docs/_doc/2",
        "{'v': {'vector': [1, 2], 'gte': '2024-03-01'}}");
  }

  @Test
  public void nowWorksInQueriesAndKeepsThemOutOfTheRequestCache() throws IOException {
    createIndex("docs", field("'interval_type': 'date'"));
    index(
        "docs",
        "{'v': {'vector': [1, 2], 'gte': '2001-01-01', 'lte': '2002-01-01'}}",
        "{'v': {'vector': [3, 4], 'gte': '2001-01-01'}}");
    assertRefused("[now]", "PUT", "/docs/_doc/3", "{'v': {'vector': [1, 2], 'lte': 'now'}}");

    assertEquals(List.of(2), cached("'gte': 'now-1d/d', 'lte': 'now'"));
    assertEquals(0, requestCache("miss_count"));

    assertEquals(List.of(1, 2), cached("'gte': '2001-06-01'"));
    assertEquals(List.of(2), cached("'gte': '2003-06-01'"));
    assertEquals(List.of(2), cached("'gte': '2003-06-01'"));
    assertEquals(1, requestCache("hit_count"));
  }

  private List<Integer> cached(String window) throws IOException {
    String body = "{'query': " + knn("'vector': [0, 0], 'k': 5, " + window) + "}";
    return ids(call("POST", "/docs/_search?request_cache=true", body));
  }

  private int requestCache(String statistic) throws IOException {
    return at(
            call("GET", "/docs/_stats/request_cache", ""), "_all.total.request_cache." + statistic)
        .getAsInt();
  }
}
