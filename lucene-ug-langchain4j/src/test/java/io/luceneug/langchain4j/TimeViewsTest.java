package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.rag.content.retriever.EmbeddingStoreContentRetriever;
import dev.langchain4j.rag.query.Query;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeViewsTest {
  private final Random random = new Random(Long.getLong("seed", 0));

  @TempDir Path folder;

  /** An entry's endpoints, where null is a missing one. */
  private record Span(Long from, Long to) {
    boolean isValidAt(long time) {
      return (from == null || from <= time) && (to == null || time < to);
    }

    boolean changedBetween(long first, long until) {
      return Stream.of(from, to).anyMatch(time -> time != null && first <= time && time < until);
    }
  }

  private static TextSegment segment(Span span) {
    Map<String, Object> metadata = new HashMap<>();
    metadata.compute("from", (key, old) -> span.from());
    metadata.compute("to", (key, old) -> span.to());
    return TextSegment.from("text", new Metadata(metadata));
  }

  /** Doubles cannot tell the times after the second base apart. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1L << 60})
  void aViewHasJustTheEntriesOfItsDefinition(long base) {
    Map<String, Span> spans = new TreeMap<>(Map.of("bare", new Span(null, null)));
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      store.add("bare", embedding(0));
      for (int step = 0; step < 200; step++) {
        long from = base + random.nextInt(20);
        var span =
            new Span(
                random.nextInt(4) == 0 ? null : from,
                random.nextInt(4) == 0 ? null : from + random.nextInt(8));
        String id = "id" + random.nextInt(60);
        store.add(id, embedding(step), segment(span));
        spans.put(id, span);

        long time = base + random.nextInt(25);
        long until = time + random.nextInt(5);
        Predicate<Span> isValid = each -> each.isValidAt(time);
        Predicate<Span> changed = each -> each.changedBetween(time, until);
        assertShows(store.asOf(time), spans, isValid, id);
        assertShows(store.changedBetween(time, until), spans, changed, id);
        assertShows(store.changedBetween(time, until).asOf(time), spans, isValid.and(changed), id);
      }
    }
  }

  private static void assertShows(
      UnifiedGraphEmbeddingStore view, Map<String, Span> spans, Predicate<Span> shown, String id) {
    List<String> expected =
        spans.keySet().stream().filter(key -> shown.test(spans.get(key))).toList();
    assertThat(ids(view, null)).isEqualTo(expected);
    assertThat(view.count()).isEqualTo(expected.size());
    assertThat(view.get(id).isPresent()).isEqualTo(expected.contains(id));
  }

  @Test
  void aViewChangesAndRemovesOnlyWhatItShows() {
    try (var store = Fixtures.withInterval().build()) {
      var then = store.asOf(5);
      then.add("now", embedding(1), valid(0, 10));
      then.add("later", embedding(2), valid(10, 20));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> then.closeInterval("later", 15))
          .withMessageContaining("the view has no entry");
      then.remove("later");
      then.removeAll(metadataKey("from").isGreaterThan(1));
      assertThat(store.count()).isEqualTo(2);
      then.removeAll();
      assertThat(ids(store, null)).containsExactly("later");
    }
  }

  @Test
  void pointsChangeButAreNeverValidAndAPeriodCannotRunBackwards() {
    try (var store = UnifiedGraphEmbeddingStore.builder().interval("from", "from").build()) {
      store.add("a", embedding(1), valid(5, 5));
      assertThat(ids(store.changedBetween(5, Double.POSITIVE_INFINITY), null)).containsExactly("a");
      assertThat(ids(store.changedBetween(Double.NEGATIVE_INFINITY, 5), null)).isEmpty();
      assertThatIllegalStateException()
          .isThrownBy(() -> store.asOf(5))
          .withMessageContaining("points");
      assertThatIllegalArgumentException().isThrownBy(() -> store.changedBetween(6, 5));
    }
  }

  @Test
  void viewsChainInAnyOrderAndAgesCountFromTheStartUntilTheViewsTime() {
    try (var store =
        Fixtures.withTenantsAndVersions().decay(10, () -> 1000).decayFromStart(true).build()) {
      var ana = store.forTenant("ana");
      ana.add("old", embedding(-1), segment(new Span(0L, null)));
      ana.add("new", embedding(-1), segment(new Span(10L, null)));
      ana.add("undated", embedding(-1), segment(new Span(null, 25L)));
      ana.add("future", embedding(-1), segment(new Span(21L, null)));
      store.forTenant("ben").add("new", embedding(-1), segment(new Span(20L, null)));
      List<UnaryOperator<UnifiedGraphEmbeddingStore>> views =
          new ArrayList<>(
              List.of(
                  view -> view.forTenant("ana"),
                  view -> view.asOf(20),
                  view -> view.changedBetween(0, 30),
                  view -> view.collapseBy("from")));
      assertScoresInAnyOrder(store, views, 0.5, 0.25, 0);
      views.add(view -> view.withDecayOrigin(30));
      assertScoresInAnyOrder(store, views, 0.25, 0.125, 0);
      views.add(UnifiedGraphEmbeddingStore::withoutDecay);
      assertScoresInAnyOrder(store, views, 1, 1, 1);
    }
  }

  private void assertScoresInAnyOrder(
      UnifiedGraphEmbeddingStore store,
      List<UnaryOperator<UnifiedGraphEmbeddingStore>> views,
      double... scores) {
    for (int trial = 0; trial < 10; trial++) {
      Collections.shuffle(views, random);
      var view = store;
      for (var next : views) {
        view = next.apply(view);
      }
      List<EmbeddingMatch<TextSegment>> hits = all(view, null);
      assertThat(hits)
          .extracting(EmbeddingMatch::embeddingId)
          .containsExactly("new", "old", "undated");
      assertThat(hits.stream().mapToDouble(EmbeddingMatch::score).toArray())
          .containsExactly(scores, within(1e-6));
    }
  }

  @Test
  void aRetrieverOnAViewGivesItsTenantsFactOfThatTime() {
    try (var store = Fixtures.withTenantsAndVersions().hybrid(true).build()) {
      BiConsumer<String, Integer> anaMoves =
          (city, year) ->
              store
                  .forTenant("ana")
                  .putVersion(
                      "home", year, List.of(embedding(year)), List.of(TextSegment.from(city)));
      anaMoves.accept("Lisbon", 2018);
      anaMoves.accept("Porto", 2023);
      anaMoves.accept("Braga", 2020);
      store.forTenant("ben").add(embedding(1), TextSegment.from("Oslo"));
      Map.of(2019, "Lisbon", 2022, "Braga", 2025, "Porto")
          .forEach(
              (year, city) ->
                  assertThat(
                          EmbeddingStoreContentRetriever.builder()
                              .embeddingStore(store.forTenant("ana").asOf(year))
                              .embeddingModel(Fixtures.MODEL)
                              .build()
                              .retrieve(Query.from("Oslo or Porto?")))
                      .extracting(content -> content.textSegment().text())
                      .containsExactly(city));
    }
  }
}
