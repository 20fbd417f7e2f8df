package io.luceneug.springai;

import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.document.Document;

/** A store's upkeep, as far as it differs from LangChain4j's. */
class UpkeepTest {
  private static final List<Document> FACTS =
      List.of(
          document("ended", Map.of("to", LocalDate.of(2014, 12, 31), "tags", List.of("a", "b"))),
          document("on the day", Map.of("to", "2015-01-01T01:00+01:00")),
          document("valid", Map.of("from", "2010-01-01")));

  @Test
  void expirySparesTheDocumentsWithoutAnEndAndASnapshotKeepsThemAll(@TempDir Path folder) {
    try (var store = Fixtures.withInterval().build()) {
      store.add(FACTS);
      store.snapshot(folder);
      assertThat(store.removeEndedBefore("2015-01-01")).isEqualTo(1);
      store.purge();
      assertThat(ids(store, "from > 0 || from IS NULL")).containsExactly("on the day", "valid");
    }
    try (var restored = Fixtures.withInterval().directory(folder).build();
        var all = restored.scan();
        var tagged = restored.scan("tags == 'b'")) {
      assertThat(all).containsExactlyInAnyOrderElementsOf(FACTS);
      assertThat(tagged).containsExactly(FACTS.getFirst());
    }
  }

  @Test
  void embeddingsGoInAndOutAndMetadataChangesWithoutTheModel() {
    float[] given = {3, 4};
    try (var store =
        Fixtures.withInterval()
            .batchingStrategy(
                documents -> {
                  throw new AssertionError("the model was called");
                })
            .build()) {
      store.add(FACTS.subList(2, 3), List.of(given));
      given[0] = 0;
      store.embeddingOf("valid").orElseThrow()[1] = 0;
      store.updateMetadata("valid", Map.of("tag", "new"));
      assertThat(store.get("valid")).contains(document("valid", Map.of("tag", "new")));
      assertThat(store.embeddingOf("valid").orElseThrow()).containsExactly(3, 4);
      assertThat(store.embeddingOf("none")).isEmpty();

      Map.of(
              List.of(given), "3 documents and 1 embeddings",
              List.of(given, given, new float[] {1}), "has 1 dimensions",
              Arrays.asList(given, given, null), "its embedding is null")
          .forEach(
              (embeddings, error) ->
                  assertThatIllegalArgumentException()
                      .isThrownBy(() -> store.add(FACTS, embeddings))
                      .withMessageContaining(error));
      assertThat(store.count()).isEqualTo(1);
    }
  }
}
