package io.luceneug.opensearch.dev;

import static org.junit.Assert.assertEquals;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.List;
import org.junit.Test;

public class NestedTest extends ClusterCase {
  private static final String KEYWORD = "{'type': 'keyword'}";

  private void indexVideos() throws IOException {
    createIndex(
        "videos",
        "'genre': %s, 'clips': {'type': 'nested', 'properties': {'shot': %s, %s}}"
            .formatted(KEYWORD, KEYWORD, field()));
    index(
        "videos",
        video("news", clip(2, 0, "wide"), clip(1, 0, "close"), clip(3, 50, "wide")),
        video("sport", clip(9, 50, "close"), clip(4, 0, "wide")),
        video("news", clip(5, 50, "close")),
        video("news"));
  }

  private static String video(String genre, String... clips) {
    return "{'genre': '" + genre + "', 'clips': [" + String.join(", ", clips) + "]}";
  }

  private static String clip(int x, int start, String shot) {
    return "{'shot': '%s', 'v': {'vector': [%s, 0], 'gte': %s, 'lte': %s}}"
        .formatted(shot, x, start, start + 10);
  }

  /** Each hit as "id:offset", the offset being that of its inner hit. */
  private List<String> bestClips(String parameters) throws IOException {
    return videos(parameters).stream().map(NestedTest::describe).toList();
  }

  private List<JsonElement> videos(String parameters) throws IOException {
    String body =
        """
        {'query': {'nested': {'path': 'clips', 'inner_hits': {}, 'query':
          {'interval_knn': {'clips.v': {'vector': [0, 0], %s}}}}}}
        """
            .formatted(parameters);
    return hits(search("videos", body));
  }

  private static String describe(JsonElement hit) {
    List<JsonElement> inner = hits(at(hit, "inner_hits.clips"));
    assertEquals(1, inner.size());
    assertEquals(at(hit, "_score"), at(inner.getFirst(), "_score"));
    return at(hit, "_id").getAsString() + ":" + at(inner.getFirst(), "_nested.offset");
  }

  @Test
  public void kCountsParentsEachWithItsBestMatchingChild() throws IOException {
    indexVideos();
    assertEquals(List.of("1:1", "2:1"), bestClips("'k': 2"));
    assertEquals(List.of("1:2", "3:0", "2:0"), bestClips("'k': 5, 'gte': 40"));
    call("DELETE", "/videos/_doc/1?refresh", "");
    assertEquals(List.of("2:1", "3:0"), bestClips("'k': 2"));
  }

  @Test
  public void expandingGivesEveryMatchingChildOfTheKParents() throws IOException {
    indexVideos();
    String expanded = "'k': 2, 'expand_nested_docs': true";
    assertEquals(List.of("1:[1, 0, 2]", "2:[1, 0]"), allClips(expanded));
    assertEquals(List.of("1:[1, 0]", "2:[1]"), allClips(expanded + ", 'lte': 20"));
    String wide = ", 'filter': {'term': {'clips.shot': 'wide'}}";
    assertEquals(List.of("1:[0, 2]", "2:[1]"), allClips(expanded + wide));
    assertEquals((1 / 2.0 + 1 / 5.0 + 1 / 10.0) / 3, score(videos(expanded).getFirst()), 1e-6);
  }

  @Test
  public void maxDistanceExpandsByDefaultAndMinScoreOnRequest() throws IOException {
    indexVideos();
    assertEquals(List.of("1:[1, 0]"), allClips("'max_distance': 4"));
    assertEquals(List.of("1:1"), bestClips("'max_distance': 4, 'expand_nested_docs': false"));
    assertEquals(List.of("1:1"), bestClips("'min_score': 0.2"));
    assertEquals(List.of("1:[1, 0]"), allClips("'min_score': 0.19, 'expand_nested_docs': true"));
  }

  private List<String> allClips(String parameters) throws IOException {
    return videos(parameters).stream()
        .map(
            hit ->
                at(hit, "_id").getAsString()
                    + ":"
                    + hits(at(hit, "inner_hits.clips")).stream()
                        .map(clip -> at(clip, "_nested.offset"))
                        .toList())
        .toList();
  }

  @Test
  public void aFilterMayNameFieldsOfTheChildAndOfTheParent() throws IOException {
    indexVideos();
    String news = "{'term': {'genre': 'news'}}";
    String close = "{'term': {'clips.shot': 'close'}}";
    assertEquals(List.of("1:1", "3:0"), filtered(news));
    assertEquals(List.of("1:1", "3:0", "2:0"), filtered(close));
    assertEquals(List.of("2:1"), filtered("{'bool': {'must_not': " + news + "}}"));
    assertEquals(
        List.of("1:0"), filtered("{'bool': {'filter': " + news + ", 'must_not': " + close + "}}"));
    String hasAWideClip =
        "{'nested': {'path': 'clips', 'query': {'term': {'clips.shot': 'wide'}}}}";
    assertEquals(List.of("1:1", "2:1"), filtered(hasAWideClip));
  }

  private List<String> filtered(String filter) throws IOException {
    return bestClips("'k': 3, 'filter': " + filter);
  }

  @Test
  public void aFilterReachesAcrossTwoLevelsOfNesting() throws IOException {
    createIndex(
        "films",
        """
        'scenes': {'type': 'nested', 'properties': {'place': %s,
          'clips': {'type': 'nested', 'properties': {%s}}}}
        """
            .formatted(KEYWORD, field()));
    String film = "{'year': %s, 'scenes': [{'place': '%s', 'clips': [%s]}]}";
    index(
        "films",
        film.formatted(1990, "sea", clip(1, 0, "wide")),
        film.formatted(2000, "land", clip(2, 0, "wide")),
        film.formatted(2000, "sea", clip(3, 0, "wide")));
    assertEquals(
        List.of(3),
        find(
            "films",
            """
            {'nested': {'path': 'scenes', 'query': {'nested': {'path': 'scenes.clips', 'query':
              {'interval_knn': {'scenes.clips.v': {'vector': [0, 0], 'k': 1, 'filter': {'bool':
                {'filter': [{'term': {'year': 2000}}, {'term': {'scenes.place': 'sea'}}]}}}}}}}}}
            """));
  }
}
