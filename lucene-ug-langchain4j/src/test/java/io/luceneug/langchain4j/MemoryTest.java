package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.firstOfEach;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.request;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.filter.Filter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Superseding, getting, counting and collapsing. */
class MemoryTest {
  private static final long FOREVER = Long.MAX_VALUE;

  @AutoClose private final UnifiedGraphEmbeddingStore store = Fixtures.withInterval().build();

  @Test
  void aSuccessorEndsAnEntryWhereItStartsButNeverLengthensOne() {
    store.add("a", embedding(1), TextSegment.from("text", new Metadata().put("from", 0L)));
    String second = store.supersede("a", embedding(2), valid(10, 20));
    store.supersede(second, "c", embedding(3), valid(30, FOREVER));
    assertThat(store.get("a")).contains(new EmbeddingMatch<>(1.0, "a", embedding(1), valid(0, 10)));
    assertThat(store.get(second).orElseThrow().embedded()).isEqualTo(valid(10, 20));
    assertThat(ids(store, asOf(30))).containsExactly("c");
  }

  @Test
  void aRefusedSuccessorChangesNothing() {
    store.add("a", embedding(1), valid(10, 20));
    Map.<String, Runnable>of(
            "no entry with this id", () -> store.supersede("b", embedding(2), valid(15, 30)),
            "needs a \"from\"", () -> store.supersede("a", embedding(2), TextSegment.from("x")),
            "(from = 10) is after its end (to = 5)",
                () -> store.supersede("a", embedding(2), valid(5, 30)),
            "(from = 15) is after", () -> store.supersede("a", embedding(2), valid(15, 12)),
            "needs another id", () -> store.supersede("a", "a", embedding(2), valid(15, 30)),
            "has 1 dimensions",
                () -> store.supersede("a", Embedding.from(new float[] {1}), valid(15, 30)))
        .forEach(
            (error, call) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(call::run)
                    .withMessageContaining(error));
    assertThat(all(store, null))
        .extracting(EmbeddingMatch::embedded)
        .containsExactly(valid(10, 20));
    try (var points = UnifiedGraphEmbeddingStore.builder().interval("from", "from").build()) {
      assertThatIllegalStateException()
          .isThrownBy(() -> points.supersede("a", embedding(2), valid(15, 30)))
          .withMessageContaining("only points");
    }
  }

  @Test
  void everySearchBesideSupersessionsFindsOneCurrentFact() {
    store.add("0", embedding(0), valid(0, FOREVER));
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 1; i <= 200; i++) {
                store.supersede("" + (i - 1), "" + i, embedding(i), valid(i, FOREVER));
              }
            });
    do {
      assertThat(ids(store, asOf(1_000))).hasSize(1);
    } while (!writer.isDone());
    writer.join();
    assertThat(ids(store, asOf(1_000))).containsExactly("200");
  }

  @Test
  void getAndCountSeeEveryChange() {
    store.add("kept", embedding(1), valid(0, 10));
    store.add("replaced", embedding(2), valid(0, 10));
    store.add("removed", embedding(3), valid(0, 10));
    assertThat(store.count()).isEqualTo(3);
    store.add("replaced", embedding(4), valid(10, 20));
    store.add("bare", embedding(5));
    store.remove("removed");
    for (int round = 0; round < 2; round++) {
      assertThat(store.count()).isEqualTo(3);
      assertThat(store.count(asOf(5))).isEqualTo(1);
      assertThat(store.get("removed")).isEmpty();
      assertThat(store.get("bare")).contains(new EmbeddingMatch<>(1.0, "bare", embedding(5), null));
      EmbeddingMatch<TextSegment> replaced = store.get("replaced").orElseThrow();
      assertThat(replaced.embedding()).isEqualTo(embedding(4));
      replaced.embedding().vector()[0] = 42;
      store.commit();
    }
  }

  @Test
  void aCollapsedSearchGivesTheBestEntryOfEachOfTheBestGroups() {
    var random = new Random(1);
    List<Object> values =
        List.of(1, 1L, 1.0, 2.5f, 2.5, "1", "a", "b", "x".repeat(600), new UUID(1, 2), 7, 8, 9);
    try (var decaying = Fixtures.withInterval().decay(40, () -> 100).build()) {
      for (int i = 0; i < 700; i++) {
        long from = random.nextInt(100);
        Map<String, Object> metadata = new HashMap<>(Map.of("from", from, "to", from + 30));
        if (random.nextInt(60) > 0) {
          metadata.put("group", Fixtures.pick(random, values));
        }
        var segment = TextSegment.from("text", Metadata.from(metadata));
        decaying.add("id" + random.nextInt(600), embedding(i), segment);
        if (i % 170 == 0) {
          decaying.commit();
        }
        if (i % 35 == 0) {
          Filter filter = random.nextBoolean() ? null : asOf(from);
          var view = random.nextBoolean() ? decaying : decaying.withoutDecay();
          var expected = firstOfEach("group", all(view, filter)).stream().limit(8).toList();
          assertThat(view.collapseBy("group").search(request(embedding(-1), 8, filter)).matches())
              .as("after %s", i)
              .isEqualTo(expected);
        }
      }
      assertThat(all(decaying.collapseBy("absent"), null)).isEqualTo(all(decaying, null));
    }
  }
}
