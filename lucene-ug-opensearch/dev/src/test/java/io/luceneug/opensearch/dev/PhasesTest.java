package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Test;

/** Requests that come back to a shard: for other phases, and for further pages. */
public class PhasesTest extends ClusterCase {
  private static final String TWO_SHARDS = "'number_of_shards': 2, 'number_of_replicas': 0";

  @Test
  public void aShardIsSearchedOnceWhateverTheRequestAsksOfItsHits() throws IOException {
    createIndex(
        "docs",
        TWO_SHARDS,
        """
        'a': {'type': 'knn_vector'}, 'b': {'type': 'knn_vector'},
        'clips': {'type': 'nested', 'properties': {%s}}
        """
            .formatted(field()));
    index("docs", documents("{'clips': [{'v': {'vector': [%s, 0]}}]}"));
    // The stand-in's exists query fails the second time that it runs on a shard.
    String body =
        """
        {'size': 5, 'explain': true, 'query': {'nested': {'path': 'clips', 'inner_hits': {},
          'query': {'interval_knn': {'clips.v': {'vector': [0, 0], 'k': 10, '_name': 'mine',
            'filter': {'exists': {'field': '%s'}}}}}}}}
        """;
    JsonObject response =
        call("POST", "/docs/_search?search_type=dfs_query_then_fetch", body.formatted("a"));
    assertEquals(response.toString(), List.of(1, 2, 3, 4, 5), ids(response));
    for (JsonElement hit : hits(response)) {
      assertEquals("mine", at(hit, "inner_hits.clips.hits.hits.0.matched_queries.0").getAsString());
    }
    assertRefused("searched again", "POST", "/docs/_search", body.formatted("a"));

    String scroll =
        at(call("POST", "/docs/_search?scroll=1m", body.formatted("b")), "_scroll_id")
            .getAsString();
    assertEquals(
        List.of(6, 7, 8, 9, 10),
        ids(call("POST", "/_search/scroll", "{'scroll_id': '" + scroll + "'}")));
  }

  @Test
  public void searchAfterPagesThroughTheKHitsInOrderAndOnce() throws IOException {
    createIndex("docs", TWO_SHARDS, field() + ", 'n': {'type': 'long'}");
    // Runs of equal vectors, whose order is the tiebreaker's.
    index("docs", documents("{'n': %s, 'v': {'vector': [%s, 0]}}"));
    String pit =
        at(call("POST", "/docs/_search/point_in_time?keep_alive=1m", ""), "pit_id").getAsString();
    List<Integer> seen = new ArrayList<>();
    String after = "";
    while (true) {
      JsonObject page =
          call(
              "POST",
              "/_search",
              "{'size': 7, 'pit': {'id': '%s'}, 'sort': ['_score', 'n'], %s 'query': %s}"
                  .formatted(pit, after, knn("'vector': [0, 0], 'k': 30")));
      if (hits(page).isEmpty()) {
        break;
      }
      seen.addAll(ids(page));
      after = "'search_after': " + at(hits(page).getLast(), "sort") + ",";
      // The point in time does not see this, which would shift the later pages.
      call("DELETE", "/docs/_doc/" + seen.getLast() + "?refresh", "");
    }
    assertEquals(IntStream.rangeClosed(1, 30).boxed().toList(), seen);
  }

  private static String[] documents(String template) {
    return IntStream.rangeClosed(1, 30)
        .mapToObj(i -> template.formatted(i, i / 4))
        .toArray(String[]::new);
  }
}
