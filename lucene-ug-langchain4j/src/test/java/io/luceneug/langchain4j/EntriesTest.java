package io.luceneug.langchain4j;

import static io.luceneug.langchain4j.Fixtures.DIMENSION;
import static io.luceneug.langchain4j.Fixtures.all;
import static io.luceneug.langchain4j.Fixtures.asOf;
import static io.luceneug.langchain4j.Fixtures.embedding;
import static io.luceneug.langchain4j.Fixtures.ids;
import static io.luceneug.langchain4j.Fixtures.request;
import static io.luceneug.langchain4j.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.filter.Filter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EntriesTest {
  @AutoClose private final UnifiedGraphEmbeddingStore store = Fixtures.withInterval().build();

  @Test
  void idsThatLuceneWouldConfuseStayApart() {
    String longId = "i".repeat(50_000);
    List<String> ids = List.of("\uD800", "\uD801", "\uFFFD", "a*", "A*", longId + 1, longId + 2);
    ids.forEach(id -> store.add(id, embedding(1)));
    assertThat(ids(store, null)).containsExactlyInAnyOrderElementsOf(ids);
    store.removeAll(List.of("\uD800", "a*", longId + 1, "absent"));
    assertThat(ids(store, null)).containsExactlyInAnyOrder("\uD801", "\uFFFD", "A*", longId + 2);
  }

  @Test
  void theLastEntryWithAnIdStays() {
    store.add("a", embedding(1), valid(0, 1));
    store.addAll(
        List.of("a", "b", "a"),
        List.of(embedding(2), embedding(3), embedding(4)),
        Arrays.asList(valid(1, 2), null, valid(2, 3)));
    assertThat(all(store, null))
        .extracting(
            EmbeddingMatch::embeddingId, EmbeddingMatch::embedding, EmbeddingMatch::embedded)
        .containsExactlyInAnyOrder(
            tuple("a", embedding(4), valid(2, 3)), tuple("b", embedding(3), null));
  }

  @Test
  void anEntryDoesNotFollowItsCallersObjects() {
    Embedding embedding = embedding(1);
    TextSegment segment = valid(0, 10);
    assertThat(ids(store, null)).isEmpty();
    store.add("a", embedding, segment);
    embedding.vector()[0] = 42;
    segment.metadata().put("from", 3L);
    store.closeInterval("a", 5L);
    Filter meddling = metadata -> ((Metadata) metadata).put("from", 4L).containsKey("to");
    EmbeddingMatch<TextSegment> match = all(store, meddling).getFirst();
    match.embedding().vector()[0] = 42;
    match.embedded().metadata().put("to", 6L);
    assertThat(all(store, null).getFirst().embedding()).isEqualTo(embedding(1));
    assertThat(all(store, null).getFirst().embedded()).isEqualTo(valid(0, 5));
  }

  static Stream<Arguments> aRefusedBatchAddsNothing() {
    float[] notFinite = embedding(1).vector();
    notFinite[3] = Float.NaN;
    Embedding fine = embedding(1);
    return Stream.of(
        arguments("bad", Embedding.from(new float[] {1, 2}), Map.of(), "has 2 dimensions, but"),
        arguments("bad", Embedding.from(new float[0]), Map.of(), "has 0 dimensions"),
        arguments("bad", Embedding.from(new float[4097]), Map.of(), "between 1 and 4096"),
        arguments("bad", Embedding.from(notFinite), Map.of(), "holds NaN at index 3"),
        arguments("bad", null, Map.of(), "entry \"bad\": its embedding is null"),
        arguments(" ", fine, Map.of(), "id cannot be null or blank"),
        arguments(
            "bad", fine, Map.of("from", 2, "to", 1.5), "(from = 2) is after its end (to = 1.5)"),
        arguments(
            "bad", fine, Map.of("from", Long.MAX_VALUE, "to", Long.MAX_VALUE - 1), "after its end"),
        arguments("bad", fine, Map.of("to", Double.NaN), "\"to\" is the Double \"NaN\""),
        arguments("bad", fine, Map.of("from", "2024-01-01"), "\"from\" is the String"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource
  void aRefusedBatchAddsNothing(
      String id, Embedding embedding, Map<String, ?> values, String error) {
    store.add("old", embedding(1), valid(0, 10));
    var segments =
        List.of(valid(20, 30), valid(0, 10), TextSegment.from("x", new Metadata(values)));
    var embeddings = Arrays.asList(embedding(2), embedding(3), embedding);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.addAll(List.of("old", "new", id), embeddings, segments))
        .withMessageContaining(error);
    store.add("later", embedding(4), valid(0, 10));
    assertThat(ids(store, asOf(5))).containsExactly("later", "old");
  }

  @Test
  void theFirstAcceptedEmbeddingSetsTheDimensionUntilAllAreRemoved() {
    Embedding small = Embedding.from(new float[] {1, 2});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.addAll(List.of(small, embedding(1))));
    store.add(embedding(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.search(request(small, 1, null)))
        .withMessageContaining("has 2 dimensions, but the store's embeddings have " + DIMENSION);
    store.removeAll();
    store.add("small", small);
    assertThat(store.search(request(small, 5, null)).matches())
        .extracting(EmbeddingMatch::embeddingId)
        .containsExactly("small");
  }

  @Test
  void anIntervalIsClosedAndMovedById() {
    store.add("a", embedding(1), TextSegment.from("text", new Metadata().put("from", 10L)));
    store.closeInterval("a", 20L);
    assertThat(all(store, asOf(19)).getFirst().embedded()).isEqualTo(valid(10, 20));
    assertThat(ids(store, asOf(20))).isEmpty();

    store.moveInterval("a", 30L, 50L);
    store.closeInterval("a", 40L);
    assertThat(ids(store, asOf(15))).isEmpty();
    assertThat(all(store, asOf(35)).getFirst().embedded()).isEqualTo(valid(30, 40));

    store.moveInterval("a", null, 0.5);
    assertThat(all(store, null))
        .extracting(EmbeddingMatch::embedding, match -> match.embedded().metadata().toMap())
        .containsExactly(tuple(embedding(1), Map.of("to", 0.5)));
  }

  @Test
  void anIntervalIsClosedAfterManyChangesThatNoSearchHasSeen() {
    store.add("first", embedding(1), valid(0, 100));
    assertThat(ids(store, asOf(50))).containsExactly("first");
    store.moveInterval("first", 10L, 100L);
    store.removeAll(IntStream.range(0, 3_000).mapToObj(i -> "absent" + i).toList());
    store.closeInterval("first", 20L);
    assertThat(all(store, null).getFirst().embedded()).isEqualTo(valid(10, 20));
  }

  @Test
  void aRefusedRevisionChangesNothing() {
    store.add("a", embedding(1), valid(10, 20));
    store.add("bare", embedding(2));
    store.add("removed", embedding(3), valid(10, 20));
    assertThat(ids(store, null)).hasSize(3);
    store.remove("removed");
    Map.of("a", "after its end", "bare", "no text segment", "removed", "no entry", "b", "no entry")
        .forEach(
            (id, error) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> store.closeInterval(id, 5))
                    .withMessageContainingAll(id, error));
    assertThat(all(store, asOf(15)))
        .extracting(EmbeddingMatch::embedded)
        .containsExactly(valid(10, 20));

    store.removeAll();
    assertThatIllegalArgumentException().isThrownBy(() -> store.closeInterval("a", 15));
  }

  @Test
  void aPointMovesAsAWhole() {
    try (var points = UnifiedGraphEmbeddingStore.builder().interval("at", "at").build()) {
      points.add("a", embedding(1), TextSegment.from("text", new Metadata().put("at", 1)));
      points.moveInterval("a", 7, 7);
      assertThatIllegalArgumentException().isThrownBy(() -> points.moveInterval("a", 8, 9));
      assertThat(all(points, null).getFirst().embedded().metadata().getInteger("at")).isEqualTo(7);
    }
  }

  @Test
  void aRevisionNeedsIntervalKeys() {
    try (var plain = UnifiedGraphEmbeddingStore.builder().build()) {
      assertThatIllegalStateException()
          .isThrownBy(() -> plain.closeInterval("a", 1))
          .withMessageContaining("interval(startKey, endKey)");
    }
  }
}
