package io.luceneug.langchain4j.entry;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What one id stands for. */
public record Entry(String id, Embedding embedding, @Nullable TextSegment segment) {
  private static final int MOST_ID_SHOWN = 100;

  /** A later LangChain4j may allow more in its metadata. */
  private static final Set<Class<?>> STORED_TYPES =
      Set.of(String.class, UUID.class, Integer.class, Long.class, Float.class, Double.class);

  /**
   * Returns an entry that shares nothing mutable with the caller.
   *
   * @throws IllegalArgumentException if the id or the embedding is unusable
   */
  public static Entry copyOf(
      @Nullable String id, @Nullable Embedding embedding, @Nullable TextSegment segment) {
    String checkedId = checkId(id);
    if (embedding == null) {
      throw refuse(checkedId, "its embedding is null");
    }
    float[] vector = embedding.vector().clone();
    String flaw = Vectors.flawOf(vector);
    if (flaw != null) {
      throw refuse(checkedId, "its embedding " + flaw);
    }
    return new Entry(
        checkedId, Embedding.from(vector), segment == null ? null : copyOf(checkedId, segment));
  }

  private static TextSegment copyOf(String id, TextSegment segment) {
    Map<String, Object> metadata = segment.metadata().toMap();
    metadata.forEach(
        (key, value) -> {
          if (!STORED_TYPES.contains(value.getClass())) {
            throw refuse(id, "the store cannot keep the " + value.getClass() + " of " + key);
          }
        });
    return TextSegment.from(segment.text(), Metadata.from(metadata));
  }

  /** Returns the id if it is one, with the message that LangChain4j expects if it is not. */
  public static String checkId(@Nullable String id) {
    if (id == null || id.isBlank()) {
      throw new IllegalArgumentException("id cannot be null or blank");
    }
    return id;
  }

  /** Returns an error that names the entry. */
  public static IllegalArgumentException refuse(String id, String problem) {
    String shown = id.length() > MOST_ID_SHOWN ? id.substring(0, MOST_ID_SHOWN) + "..." : id;
    return new IllegalArgumentException("entry \"" + shown + "\": " + problem);
  }
}
