package io.luceneug.springai;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static io.luceneug.springai.Fixtures.MODEL;
import static io.luceneug.springai.Fixtures.document;
import static io.luceneug.springai.Fixtures.ids;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.langchain4j.UnifiedGraphEmbeddingStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.document.Document;

/** Each adapter opens what the other wrote: a commit, and a journal after it. */
class BothAdaptersTest {
  private static final long DAY = 86_400_000;

  @TempDir Path folder;
  @TempDir Path afterKill;

  @Test
  void springAiOpensWhatLangChain4jWrote() throws IOException {
    Map<String, Object> metadata = Map.of("from", DAY, "to", 3 * DAY, "uuid", new UUID(1, 2));
    var builder = UnifiedGraphEmbeddingStore.builder().interval("from", "to");
    try (var store = builder.directory(folder).build()) {
      store.add("bare", embedding("bare"));
      store.add("zero", Embedding.from(new float[Fixtures.DIMENSION]));
      store.commit();
      store.add("a", embedding("text of a"), TextSegment.from("text of a", new Metadata(metadata)));
      copyFolder();
    }
    try (var store = UnifiedGraphVectorStore.builder(MODEL).directory(afterKill).build()) {
      assertThat(store.get("a")).contains(document("a", metadata));
      assertThat(store.get("bare")).contains(new Document("bare", "", Map.of()));
      assertThat(ids(store, "from <= '1970-01-03' && to > '1970-01-03'")).containsExactly("a");
      assertThat(store.similaritySearch("text of a"))
          .extracting(Document::getId)
          .containsExactly("a", "bare", "zero");
    }
  }

  @Test
  void langChain4jSeesWhatSpringAiWroteAsNumbersAndStrings() throws IOException {
    Map<String, Object> metadata =
        Map.of(
            "from",
            "1970-01-02",
            "to",
            Instant.ofEpochMilli(3 * DAY).plusNanos(500_000),
            "flag",
            true,
            "tags",
            List.of("x", "y"),
            "date",
            Date.from(Instant.EPOCH),
            "small",
            (short) 7);
    Map<String, Object> shown =
        Map.of(
            "from",
            DAY,
            "to",
            3 * DAY + 0.5,
            "flag",
            "true",
            "tags",
            "[x, y]",
            "date",
            "1970-01-01T00:00:00Z",
            "small",
            7);
    try (var store = Fixtures.withInterval().directory(folder).build()) {
      store.add(List.of(new Document("blank", " ", Map.of(" ", 1))));
      store.commit();
      store.add(List.of(document("a", metadata)));
      copyFolder();
    }
    try (var store = UnifiedGraphEmbeddingStore.builder().directory(afterKill).build()) {
      var segment = TextSegment.from("text of a", new Metadata(shown));
      assertThat(store.get("a"))
          .contains(new EmbeddingMatch<>(1.0, "a", embedding("text of a"), segment));
      assertThat(store.get("blank").orElseThrow().embedded()).isNull();
      for (int round = 0; round < 2; round++) {
        for (Filter filter :
            List.<Filter>of(
                metadataKey("from").isEqualTo(DAY).and(metadataKey("to").isGreaterThan(3 * DAY)),
                metadataKey("flag").isEqualTo("true"),
                metadataKey("tags").containsString("y"),
                metadataKey("tags").isEqualTo("[x, y]").and(metadataKey("tags").isNotIn("x")),
                metadataKey("date").isEqualTo("1970-01-01T00:00:00Z"),
                metadataKey("small").isIn(7, 8),
                seen -> seen.equals(segment.metadata()))) {
          var request = new EmbeddingSearchRequest(embedding("question"), 5, 0.0, filter);
          assertThat(store.search(request).matches())
              .extracting(EmbeddingMatch::embeddingId)
              .containsExactly("a");
        }
        // The same end, but the entry is now on the heap.
        store.closeInterval("a", 3 * DAY + 0.5);
      }
    }
    try (var store = Fixtures.withInterval().directory(afterKill).build()) {
      assertThat(store.get("a").orElseThrow().getMetadata())
          .containsEntry("from", "1970-01-02")
          .containsEntry("tags", List.of("x", "y"));
    }
  }

  private static Embedding embedding(String text) {
    return Embedding.from(MODEL.embed(text));
  }

  private void copyFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(file -> !file.endsWith("write.lock")).toList()) {
        Files.copy(file, afterKill.resolve(file.getFileName()));
      }
    }
  }
}
