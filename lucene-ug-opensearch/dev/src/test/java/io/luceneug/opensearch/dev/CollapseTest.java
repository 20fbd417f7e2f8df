package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.Test;

/** With {@code collapse_field}, {@code k} counts the values of a field. */
public class CollapseTest extends ClusterCase {
  private static final String FIELDS =
      """
      'name': {'type': 'keyword'}, 'number': {'type': 'integer'}, 'text': {'type': 'text'},
      'alias': {'type': 'alias', 'path': 'name'}, 'bare': {'type': 'keyword', 'doc_values': false},
      'parts': {'type': 'nested', 'properties': {'name': {'type': 'keyword'}, %1$s}}, %1$s
      """
          .formatted(field());

  private static String version(int entity, int x, int start) {
    return "{'name': 'e%1$s', 'number': %1$s, 'v': {'vector': [%2$s, 0], 'gte': %3$s, 'lte': %3$s}}"
        .formatted(entity, x, start);
  }

  private static String collapsed(String field, String parameters) {
    return knn("'vector': [0, 0], 'collapse_field': '%s', %s".formatted(field, parameters));
  }

  @Test
  public void eachValueGivesItsBestMatchAndAWrongFieldIsRefused() throws IOException {
    createIndex("docs", FIELDS);
    index("docs", version(1, 1, 0), version(1, 2, 50), version(2, 5, 50));
    bulk(
        "docs",
        indexAction(4, version(1, 3, 50))
            + indexAction(5, version(2, 4, 0))
            + indexAction(6, "{'v': {'vector': [6, 0]}}")
            + indexAction(7, "{'v': {'vector': [7, 0]}}"));
    for (String field : List.of("name", "number", "alias")) {
      assertEquals(List.of(1, 5, 6, 7), find("docs", collapsed(field, "'k': 4")));
      assertEquals(List.of(2, 3), find("docs", collapsed(field, "'k': 2, 'gte': 40")));
      assertEquals(List.of(1, 5), find("docs", collapsed(field, "'max_distance': 30")));
    }
    String second = "'k': 4, 'filter': {'term': {'name': 'e2'}}";
    assertEquals(List.of(5), find("docs", collapsed("number", second)));

    for (List<String> mistake :
        List.of(
            List.of("[absent] is not mapped", collapsed("absent", "'k': 1")),
            List.of("of type [text]", collapsed("text", "'k': 1")),
            List.of("must be a keyword or a number", collapsed("v.start", "'k': 1")),
            List.of("needs [doc_values]", collapsed("bare", "'k': 1")),
            List.of("is in a nested object", collapsed("parts.name", "'k': 1")),
            List.of(
                "inside a [nested] query",
                "{'nested': {'path': 'parts', 'query': %s}}"
                    .formatted(collapsed("name", "'k': 1").replace("'v'", "'parts.v'"))))) {
      assertRefused(mistake.get(0), "POST", "/docs/_search", "{'query': " + mistake.get(1) + "}");
    }
    bulk("docs", indexAction(8, "{'name': ['a', 'b'], 'v': {'vector': [0, 0]}}"));
    assertRefused(
        "has 2 values", "POST", "/docs/_search", "{'query': " + collapsed("name", "'k': 1") + "}");
  }
}
