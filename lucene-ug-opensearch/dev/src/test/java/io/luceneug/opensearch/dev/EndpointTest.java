package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.Test;

/** A start and an end behave as plain fields with the same values, which serve as the oracle. */
public class EndpointTest extends ClusterCase {
  @Test
  public void ofLongs() throws IOException {
    compare("long", "'histogram': {'interval': 1e15, ", "-7", "0", "3", "9007199254740993");
  }

  @Test
  public void ofDoubles() throws IOException {
    compare("double", "'histogram': {'interval': 1, ", "-2.5", "-0.125", "0.1", "7");
  }

  @Test
  public void ofDates() throws IOException {
    compare(
        "date",
        "'date_histogram': {'calendar_interval': 'year', 'time_zone': '+09:00', ",
        "'1969-07-20'",
        "'2023-12-31T20:00:00Z'",
        "1717200000000",
        "'2025-01-01T00:00:00.5Z'");
  }

  @Test
  public void ofNanoseconds() throws IOException {
    compare(
        "date_nanos",
        "'date_histogram': {'calendar_interval': 'year', ",
        "'2023-01-01T00:00:00Z'",
        "'2024-01-01T00:00:00.000000001Z'",
        "'2024-01-01T00:00:00.000000002Z'",
        "'2024-01-01T00:00:00.001Z'");
  }

  private void compare(String type, String histogram, String... ascending) throws IOException {
    String format =
        type.equals("date_nanos") ? ", 'format': 'strict_date_optional_time_nanos'" : "";
    createIndex(
        "docs",
        "'number_of_shards': 2, 'number_of_replicas': 0",
        field("'interval_type': '" + type + "'")
            + ", 'n': {'type': 'long'}, 'p': {'properties': {'start': %1$s, 'end': %1$s}}"
                .formatted("{'type': '" + type + "'" + format + "}"));
    List<String> documents = new ArrayList<>();
    for (int first = -1; first < ascending.length; first++) {
      for (int last = Math.max(0, first); last <= ascending.length; last++) {
        String start = first < 0 ? "null" : ascending[first];
        String end = last == ascending.length ? "null" : ascending[last];
        int n = documents.size();
        documents.add(
            "{'n': %s, 'v': {'vector': %s, 'gte': %s, 'lte': %s}, 'p': {'start': %3$s, 'end': %4$s}}"
                .formatted(n, n % 5 == 4 ? "null" : "[" + n + ", 0]", start, end));
      }
    }
    documents.add("{'n': 99}");
    index("docs", documents.toArray(String[]::new));

    for (String side : List.of("start", "end")) {
      for (String order : List.of("asc", "desc")) {
        assertSameAnswer(
            """
            {'size': 99, '_source': false, 'sort': [{'@': '%s'}, 'n'], 'docvalue_fields': ['@'],
             'aggs': {'all': {'stats': {'field': '@'}}, 'by': {%s 'field': '@'}},
                      'none': {'missing': {'field': '@'}}, 'has': {'filter': {'exists': {'field': '@'}}}}}
            """
                .formatted(order, histogram),
            side);
      }
      String range = "{'gt': %s, 'lte': %s}".formatted(ascending[1], ascending[3]);
      assertSameAnswer("{'size': 99, 'sort': 'n', 'query': {'range': {'@': " + range + "}}}", side);

      String plain = "{'range': {'p." + side + "': " + range + "}}";
      assertEquals(
          find("docs", knn("'vector': [0, 0], 'k': 3, 'filter': " + plain)),
          find("docs", knn("'vector': [0, 0], 'k': 3, '" + side + "': " + range)));
    }
    for (JsonElement hit : hits(search("docs", "{'fields': ['*.end']}"))) {
      JsonObject fields = hit.getAsJsonObject().getAsJsonObject("fields");
      if (fields != null) {
        assertEquals(fields.get("p.end"), fields.get("v.end"));
      }
    }
  }

  private void assertSameAnswer(String body, String side) throws IOException {
    assertEquals(body, answer(body, "p." + side), answer(body, "v." + side));
  }

  private String answer(String body, String field) throws IOException {
    JsonObject response = search("docs", body.replace("@", field));
    response.remove("took");
    return response.toString().replace(field, "@");
  }

  @Test
  public void aFractionAmongLongsIsComparedAsOnALongField() throws IOException {
    createIndex(
        "docs",
        field()
            + ", 'p': {'properties': {'start': %1$s, 'end': %1$s}}".formatted("{'type': 'long'}"));
    List<String> documents = new ArrayList<>();
    for (int start = -4; start < 4; start++) {
      documents.add(
          "{'v': {'vector': [%1$s, 0], 'gte': %1$s, 'lte': %2$s}, 'p': {'start': %1$s, 'end': %2$s}}"
              .formatted(start, start + 1));
    }
    index("docs", documents.toArray(String[]::new));
    assertEquals(List.of(7, 8), find("docs", "{'range': {'v.start': {'gte': 1.5}}}"));

    List<String> ranges =
        new ArrayList<>(
            List.of(
                "{'gte': 1.2, 'lte': 1.8}", "{'gt': -1.8, 'lt': -1.2}", "{'gt': -0.5, 'lt': 0.5}"));
    for (String key : List.of("gt", "gte", "lt", "lte")) {
      for (String value : List.of("-1.5", "-0.5", "'0.25'", "15e-1", "2.0")) {
        ranges.add("{'%s': %s}".formatted(key, value));
      }
    }
    for (String side : List.of("start", "end")) {
      for (String range : ranges) {
        assertSameAnswer("{'query': {'range': {'@': " + range + "}}}", side);
        String nearest = "'vector': [9, 0], 'k': 9, ";
        assertEquals(
            range,
            find("docs", knn(nearest + "'filter': {'range': {'p." + side + "': " + range + "}}")),
            find("docs", knn(nearest + "'" + side + "': " + range)));
      }
      assertSameAnswer("{'query': {'term': {'@': 1.5}}}", side);
      assertSameAnswer("{'query': {'terms': {'@': [-1.5, 0.5, 2.0, 3]}}}", side);
    }
  }

  @Test
  public void slicingOrCollapsingByThemIsRefused() throws IOException {
    createIndex("docs", field() + ", 'i': {'type': 'interval', 'interval_type': 'date'}");
    index("docs", "{'v': {'vector': [1, 0], 'gte': 5, 'lte': 6}, 'i': {'gte': 5, 'lte': 6}}");
    for (String field : List.of("v", "v.start", "v.end", "i", "i.start", "i.end")) {
      assertRefused(
          "doc values on " + field,
          "POST",
          "/docs/_search?scroll=1m",
          "{'slice': {'field': '%s', 'id': 0, 'max': 4}}".formatted(field));
      assertRefused(field, "POST", "/docs/_search", "{'collapse': {'field': '" + field + "'}}");
    }
  }

  @Test
  public void anOpenSideLiesInEveryRangeThatIsOpenOnThatSide() throws IOException {
    createIndex("docs", field());
    index("docs", "{'v': {'vector': [1, 0], 'gte': 5}}", "{'v': {'vector': [2, 0], 'lt': 9}}");
    assertEquals(List.of(1), find("docs", "{'range': {'v.end': {'gte': 9}}}"));
    assertEquals(List.of(1), find("docs", knn("'vector': [0, 0], 'k': 9, 'end': {'gte': 9}")));
    assertEquals(List.of(2), find("docs", knn("'vector': [0, 0], 'k': 9, 'start': {'lt': 5}")));
    assertEquals(List.of(2), find("docs", "{'term': {'v.end': 8}}"));
  }

  @Test
  public void theyAreFieldsButNotInTheMappingOrTheIndexSort() throws IOException {
    createIndex("docs", field("'interval_type': 'date'"));
    JsonElement fields = at(call("GET", "/docs/_field_caps?fields=v*", ""), "fields");
    assertEquals(Set.of("v", "v.start", "v.end"), fields.getAsJsonObject().keySet());
    assertContains("v.start", call("GET", "/docs/_mapping/field/v.*", "").toString());
    assertRefused("[v.start] or [v.end]", "POST", "/docs/_search", "{'sort': 'v'}");
    assertRefused("cannot be sorted", "PUT", "/bad", indexBody("'sort.field': 'v.end'", field()));
  }
}
