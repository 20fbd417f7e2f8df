package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.SIGNED_MODEL;
import static io.luceneug.springai.Fixtures.all;
import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.parse;
import static io.luceneug.springai.Fixtures.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.ai.vectorstore.SimpleVectorStore.EmbeddingMath.cosineSimilarity;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.VectorStore;

/** Decay, groups and words. */
class RankingTest {
  private static final List<Document> TIMELINE =
      IntStream.range(0, 400)
          .mapToObj(i -> document("id" + i, Map.of("at", i, "group", i % 12)))
          .toList();

  @ParameterizedTest
  @ValueSource(doubles = {10, 300})
  void aSearchRanksByCosineTimesWeightWithOrWithoutGroups(double halfLife) {
    var builder = UnifiedGraphVectorStore.builder(SIGNED_MODEL).interval("at", "at");
    try (var store = builder.decay(halfLife, () -> 400).build()) {
      store.add(TIMELINE);
      for (int origin : new int[] {400, 200, 0, -100, 3_000, 30_000}) {
        UnifiedGraphVectorStore view = origin == 400 ? store : store.withDecayOrigin(origin);
        for (int i = 0; i < 4; i++) {
          check(view, "question " + origin + i, at -> Math.abs(at - origin) / halfLife);
        }
      }
      check(store.withoutDecay(), "question", at -> 0);
    }
  }

  private static void check(
      UnifiedGraphVectorStore store, String query, ToDoubleFunction<Integer> halvingsAt) {
    ToDoubleFunction<Document> cosine =
        d -> cosineSimilarity(SIGNED_MODEL.embed(query), SIGNED_MODEL.embed(d));
    ToDoubleFunction<Document> halvings =
        d -> halvingsAt.applyAsDouble((Integer) d.getMetadata().get("at"));
    List<Document> best =
        TIMELINE.stream()
            .filter(d -> cosine.applyAsDouble(d) >= 0)
            .sorted(
                Comparator.comparingDouble(
                    d ->
                        halvings.applyAsDouble(d) * Math.log(2)
                            - Math.log(cosine.applyAsDouble(d))))
            .toList();
    Set<Object> groups = new HashSet<>();
    List<Document> bestOfGroups =
        best.stream().filter(d -> groups.add(d.getMetadata().get("group"))).toList();
    Map.<VectorStore, List<Document>>of(store, best, store.collapseBy("group"), bestOfGroups)
        .forEach(
            (view, expected) -> {
              List<Document> hits = view.similaritySearch(request(query, 8, null));
              assertThat(hits)
                  .extracting(Document::getId)
                  .isEqualTo(expected.stream().limit(8).map(Document::getId).toList());
              for (Document hit : hits) {
                assertThat(hit.getScore())
                    .isEqualTo(
                        cosine.applyAsDouble(hit) * Math.pow(0.5, halvings.applyAsDouble(hit)));
              }
            });
  }

  @Test
  void aDurationAndAnInstantMeetTheTimesOfEndpoints() {
    try (var store = Fixtures.withInterval().decay(Duration.ofDays(30)).build()) {
      store.add(List.of(document("a", Map.of("from", "2020-01-01", "to", "2021-04-01"))));
      double cosine = all(store.withoutDecay(), null).getFirst().getScore();
      assertThat(all(store.withDecayOrigin(Instant.parse("2021-05-01T00:00:00Z")), null))
          .extracting(Document::getScore)
          .containsExactly(cosine / 2);
    }
  }

  @Test
  void aHybridSearchFindsWordsUnderTheFilter() {
    var builder = UnifiedGraphVectorStore.builder(SIGNED_MODEL).interval("at", "at");
    try (var store = builder.hybrid(true).build()) {
      store.add(TIMELINE);
      assertThat(store.similaritySearch(request("ID7 AND -(id250", 4, parse("at < 200"))))
          .allMatch(hit -> (Integer) hit.getMetadata().get("at") < 200)
          .filteredOn(hit -> hit.getScore() >= 0.5)
          .extracting(Document::getId)
          .contains("id7");
    }
  }
}
