package io.luceneug.langchain4j;

import static io.luceneug.embedded.Arguments.given;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import io.luceneug.embedded.entry.Endpoints;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import java.math.BigDecimal;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Turns LangChain4j's values into entries, and back. Another adapter's entries may hold what
 * LangChain4j has no type for, and shows as a number or a string.
 */
record Translation(@Nullable IntervalKeys keys) {
  Entry entry(@Nullable String id, @Nullable Embedding embedding, @Nullable TextSegment segment) {
    Entry entry =
        Entry.copyOf(
            id,
            embedding == null ? null : embedding.vector(),
            segment == null ? null : segment.text(),
            segment == null ? Map.of() : segment.metadata().toMap());
    entry.metadata().forEach((key, value) -> checkEndpoint(entry.id(), key, value));
    return entry;
  }

  Entry entry(@Nullable EmbeddingMatch<TextSegment> match) {
    EmbeddingMatch<TextSegment> whole = given(match, "an entry");
    return entry(whole.embeddingId(), whole.embedding(), whole.embedded());
  }

  /** Returns the metadata that is given for the entry with an id. */
  Map<String, Object> values(String id, Metadata metadata) {
    Map<String, Object> values = metadata.toMap();
    values.forEach((key, value) -> checkEndpoint(Entry.checkId(id), key, value));
    return values;
  }

  /** The store would take a time's string too, but filters would then see a number in its place. */
  private void checkEndpoint(String id, String key, Object value) {
    if (keys != null
        && keys.includes(key)
        && !(value instanceof Number && Endpoints.numberOf(value) != null)) {
      throw IntervalKeys.refuseEndpoint(id, key, value, "a number, such as epoch milliseconds");
    }
  }

  /** Returns an entry that no search has scored. */
  EmbeddingMatch<TextSegment> match(Entry entry) {
    return match(entry, 1);
  }

  EmbeddingMatch<TextSegment> match(Entry entry, double score) {
    String text = entry.text();
    return new EmbeddingMatch<>(
        score,
        entry.id(),
        Embedding.from(entry.vector().clone()),
        text == null || text.isBlank() ? null : TextSegment.from(text, metadata(entry)));
  }

  Metadata metadata(Entry entry) {
    Map<String, Object> values = new HashMap<>();
    for (String key : entry.metadata().keySet()) {
      if (!key.isBlank()) {
        values.put(key, shown(Objects.requireNonNull(entry.compared(key, keys))));
      }
    }
    return Metadata.from(values);
  }

  /** Returns a {@linkplain Entry#compared compared value} in a type that metadata can hold. */
  @SuppressWarnings("JavaUtilDate") // Spring AI's metadata has them.
  static Object shown(Object compared) {
    return switch (compared) {
      case BigDecimal millis -> Double.valueOf(millis.doubleValue());
      case Number number -> number;
      case UUID uuid -> uuid;
      case Date date -> date.toInstant().toString();
      default -> compared.toString();
    };
  }
}
