package io.luceneug.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.hybridRequest;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.filter.Filter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HybridTest {
  @AutoClose
  private final UnifiedGraphEmbeddingStore store = Fixtures.withInterval().hybrid(true).build();

  /** The greater the distance, the lower its place by vectors. */
  private static void add(
      UnifiedGraphEmbeddingStore to, String id, int distance, String text, long start) {
    float[] vector = embedding(-1).vector();
    vector[0] += distance;
    var metadata =
        new Metadata().put("from", start).put("to", start + 10).put("group", id.substring(0, 1));
    to.add(id, Embedding.from(vector), TextSegment.from(text, metadata));
  }

  private static void addFiller(UnifiedGraphEmbeddingStore to) {
    IntStream.range(0, 60).forEach(i -> add(to, "filler" + i, 10 + i, "something else", 0));
  }

  private static List<EmbeddingMatch<TextSegment>> search(
      UnifiedGraphEmbeddingStore in, String query, int k, Filter filter) {
    return in.search(hybridRequest(query, k, filter)).matches();
  }

  private static double place(int place) {
    return 61.0 / (60 + place) / 2;
  }

  @Test
  void aScoreAddsTheReciprocalRanksByVectorsAndByWords() {
    addFiller(store);
    add(store, "meaning", 0, "nothing in common", 0);
    add(store, "both", 1, "Error E4711 came up in a longer text", 0);
    add(store, "words", 500, "error E4711", 0);
    assertThat(search(store, "e4711?", 4, null))
        .extracting(EmbeddingMatch::embeddingId, EmbeddingMatch::score)
        .containsExactly(
            tuple("both", 2 * place(2)),
            tuple("meaning", place(1)),
            tuple("words", place(1)),
            tuple("filler0", place(3)));
    var demanding =
        EmbeddingSearchRequest.builder().query("e4711").queryEmbedding(embedding(-1)).minScore(0.6);
    assertThat(store.search(demanding.build()).matches())
        .extracting(EmbeddingMatch::embeddingId)
        .containsExactly("both");
  }

  @Test
  void wordsKeepToTheFilterAndSeeEveryChange() {
    addFiller(store);
    add(store, "late", 500, "needle", 10);
    add(store, "other", 500, "needle", 0);
    add(store, "removed", 500, "needle", 0);
    add(store, "rewritten", 500, "needle", 0);
    assertThat(store.count()).isEqualTo(64);
    store.remove("removed");
    add(store, "rewritten", 500, "thread", 0);
    add(store, "new", 500, "a needle in a haystack", 0);
    assertThat(store.count()).isEqualTo(64);
    assertThat(search(store, "needle", 6, asOf(5).and(metadataKey("group").isNotEqualTo("o"))))
        .extracting(EmbeddingMatch::embeddingId)
        .filteredOn(id -> !id.startsWith("filler"))
        .containsExactly("new");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-needle", "NOT needle", "title: (needle", "needle^2~ AND \"", "/needle\\\uD800*"})
  void aQueryHasNoSyntax(String query) {
    addFiller(store);
    add(store, "found", 500, "needle", 0);
    assertThat(search(store, query, 5, null)).isEqualTo(search(store, "needle", 5, null));
    assertThat(search(store, query, 2, null))
        .extracting(EmbeddingMatch::embeddingId)
        .contains("found");
  }

  @Test
  void ofThousandsOfWordsTheRarestCount() {
    String common = IntStream.range(0, 3_000).mapToObj(i -> "w" + i).collect(joining(" "));
    addFiller(store);
    add(store, "common1", 500, common, 20);
    add(store, "common2", 500, common, 20);
    add(store, "rare", 500, "needle", 0);
    assertThat(search(store, common + " needle", 2, asOf(5)))
        .extracting(EmbeddingMatch::embeddingId)
        .contains("rare");
  }

  @Test
  void theDecayAndTheGroupsApplyToBothRankings() {
    try (var decaying = Fixtures.withInterval().hybrid(true).decay(10, () -> 100).build()) {
      add(decaying, "old", 0, "needle", 0);
      add(decaying, "a1", 1, "nothing", 100);
      add(decaying, "b1", 2, "a needle", 100);
      add(decaying, "a2", 3, "a needle in a haystack", 100);
      assertThat(search(decaying.collapseBy("group"), "needle", 9, null))
          .extracting(EmbeddingMatch::embeddingId, EmbeddingMatch::score)
          .containsExactly(
              tuple("a1", place(1) + place(2)),
              tuple("b1", place(1) + place(2)),
              tuple("old", 2 * place(3)));
      assertThat(search(decaying.withoutDecay(), "needle", 1, null))
          .extracting(EmbeddingMatch::embeddingId, EmbeddingMatch::score)
          .containsExactly(tuple("old", 1.0));
    }
  }

  @Test
  void wordsFindAndAgeEntriesThatAreNotInTheGraph() {
    var builder = UnifiedGraphEmbeddingStore.builder().hybrid(true);
    try (var plain = builder.build();
        var decaying = builder.interval("from", "to").decay(10, () -> 100).build()) {
      for (var each : List.of(plain, decaying)) {
        for (String id : List.of("10", "90")) {
          var segment = TextSegment.from("needle", new Metadata().put("to", Long.parseLong(id)));
          each.add(id, Embedding.from(new float[Fixtures.DIMENSION]), segment);
        }
      }
      assertThat(search(plain, "needle", 2, null))
          .extracting(EmbeddingMatch::embeddingId, EmbeddingMatch::score)
          .containsExactly(tuple("10", 1.0), tuple("90", 1.0));
      assertThat(search(decaying, "needle", 2, null))
          .extracting(EmbeddingMatch::embeddingId, EmbeddingMatch::score)
          .containsExactly(tuple("90", 1.0), tuple("10", 2 * place(2)));
    }
  }

  @Test
  void theOptionMayComeAndGo(@TempDir Path folder) {
    for (int opening = 0; opening < 4; opening++) {
      boolean hybrid = opening % 2 == 1;
      try (var opened = Fixtures.withInterval().directory(folder).hybrid(hybrid).build()) {
        add(opened, "id" + opening, opening, "needle", 0);
        var found = search(opened, "needle", 9, null);
        assertThat(found).hasSize(opening + 1);
        if (hybrid) {
          assertThat(found)
              .extracting(EmbeddingMatch::score)
              .isEqualTo(
                  IntStream.rangeClosed(1, opening + 1).mapToObj(i -> 0.5 + place(i)).toList());
          assertThat(search(opened, " ", 9, null)).isEqualTo(all(opened, null));
        } else {
          assertThat(found).isEqualTo(all(opened, null));
        }
      }
    }
  }
}
