package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.Test;

/** Decay gives the hits and scores of {@code function_score} over every document. */
public class DecayTest extends ClusterCase {
  @Test
  public void overNumbers() throws IOException {
    compare("long", Integer::toString, "'origin': 150, 'scale': 20, 'offset': 3, 'decay': 0.2");
    compare("double", i -> i / 8.0 + "", "'origin': 20.5, 'scale': 2.5");
  }

  @Test
  public void overDates() throws IOException {
    IntFunction<String> day = i -> "'" + LocalDate.of(2024, 1, 1).plusDays(i) + "'";
    String parameters = "'origin': '2024-06-01', 'scale': '20d', 'offset': '36h', 'decay': 0.7";
    compare("date", day, parameters);
    compare("date_nanos", day, parameters);
  }

  private void compare(String type, IntFunction<String> point, String parameters)
      throws IOException {
    // OpenSearch's own decay takes the values of a date_nanos field for milliseconds.
    String plain = "'t': {'type': '" + type.replace("_nanos", "") + "'}";
    createIndex(type, field("'interval_type': '" + type + "'") + ", " + plain);
    index(
        type,
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    "{'t': %1$s, 'v': {'vector': [%2$s, 0], 'gte': %1$s, 'lte': %1$s}}"
                        .formatted(point.apply(i), i / 50.0))
            .toArray(String[]::new));
    for (String shape : List.of("exp", "gauss", "linear")) {
      String everything = knn("'vector': [0, 0], 'k': 200");
      List<JsonElement> expected =
          best(
              type,
              "{'function_score': {'query': %s, '%s': {'t': {%s}}}}"
                  .formatted(everything, shape, parameters));
      List<JsonElement> found =
          best(
              type,
              knn("'vector': [0, 0], 'k': 5, 'decay': {'%s': {%s}}".formatted(shape, parameters)));
      assertEquals(5, found.size());
      for (int i = 0; i < 5; i++) {
        assertEquals(shape, at(expected.get(i), "_id"), at(found.get(i), "_id"));
        assertEquals(score(expected.get(i)), score(found.get(i)), 1e-6);
      }
    }
  }

  @Test
  public void fromTheStartAnOldIntervalFadesThoughItIsStillOpen() throws IOException {
    createIndex("docs", field("'interval_type': 'long'"));
    index(
        "docs",
        "{'v': {'vector': [0, 0], 'gte': 70}}",
        "{'v': {'vector': [1, 0], 'gte': 90}}",
        "{'v': {'vector': [0, 0], 'lte': 100}}");
    String query =
        "'vector': [0, 0], 'k': 3, 'decay': {'exp': {'origin': 100, 'scale': 10, 'from_start': %s}}";
    List<JsonElement> hits = best("docs", knn(query.formatted(true)));
    assertEquals(List.of(2, 1, 3), hits.stream().map(hit -> at(hit, "_id").getAsInt()).toList());
    assertEquals(0.5 * 0.5, score(hits.get(0)), 1e-6);
    assertEquals(0.125, score(hits.get(1)), 1e-6);
    assertEquals(0, score(hits.get(2)), 0);
    assertEquals(1, score(best("docs", knn(query.formatted(false))).get(1)), 0);
  }

  private List<JsonElement> best(String index, String query) throws IOException {
    return hits(search(index, "{'query': " + query + "}"));
  }

  @Test
  public void anIntervalThatTouchesTheOriginKeepsItsScoreAndNowIsTheDefault() throws IOException {
    createIndex("docs", field("'interval_type': 'date'"));
    index(
        "docs",
        "{'v': {'vector': [0, 0], 'lte': '2001-01-01'}}",
        "{'v': {'vector': [1, 0], 'gte': '2001-01-01'}}");
    List<JsonElement> hits =
        best("docs", knn("'vector': [0, 0], 'k': 1, 'decay': {'exp': {'scale': '365d'}}"));
    assertEquals(2, at(hits.getFirst(), "_id").getAsInt());
    assertEquals(0.5, score(hits.getFirst()), 0);

    for (List<String> mistake :
        List.of(
            List.of("a time such as 30d", "{'exp': {'scale': 30}}"),
            List.of("[scale] is required", "{'gauss': {}}"),
            List.of("[scale] must be above 0", "{'gauss': {'scale': '0d'}}"),
            List.of("between 0 and 1", "{'linear': {'scale': '1d', 'decay': 1}}"),
            List.of("true or false", "{'exp': {'scale': '1d', 'from_start': 1}}"),
            List.of("exactly one of [exp]", "{}"))) {
      String query = knn("'vector': [0, 0], 'k': 1, 'decay': " + mistake.get(1));
      assertRefused(mistake.get(0), "POST", "/docs/_search", "{'query': " + query + "}");
    }
  }
}
