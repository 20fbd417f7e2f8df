package io.luceneug.embedded.entry;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one id stands for. Threads share it, so give a user only copies of its vector and metadata.
 *
 * @param text null for a bare vector, which no filter selects, and whose metadata has at most its
 *     tenant
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Entry(
    String id, float[] vector, @Nullable String text, Map<String, Object> metadata) {
  private static final int MOST_ID_SHOWN = 100;

  /**
   * Returns an entry that shares nothing mutable with the caller.
   *
   * @throws IllegalArgumentException if the id, the vector or a value is unusable
   */
  public static Entry copyOf(
      @Nullable String id,
      float @Nullable [] vector,
      @Nullable String text,
      Map<String, Object> metadata) {
    String checkedId = checkId(id);
    if (vector == null) {
      throw refuse(checkedId, "its embedding is null");
    }
    float[] ownVector = vector.clone();
    String flaw = Vectors.flawOf(ownVector);
    if (flaw != null) {
      throw refuse(checkedId, "its embedding " + flaw);
    }
    return new Entry(checkedId, ownVector, text, copyOfMetadata(checkedId, metadata));
  }

  /** As {@link #copyOf}, for the metadata alone of the entry with this id. */
  public static Map<String, Object> copyOfMetadata(String id, Map<String, Object> metadata) {
    Map<String, Object> own = new HashMap<>();
    metadata.forEach((key, value) -> own.put(key, copyOf(id, key, value)));
    return own;
  }

  private static Object copyOf(String id, @Nullable String key, @Nullable Object value) {
    if (key == null || value == null) {
      throw refuse(id, "its metadata maps " + key + " to " + value + ", and neither may be null");
    }
    try {
      return Values.copyOf(value);
    } catch (IllegalArgumentException e) {
      throw refuse(id, "its \"" + key + "\" " + e.getMessage());
    }
  }

  /**
   * Returns a key's value as conditions see it, or null if there is none. Each number is
   * {@linkplain Values#plain plain}, and each endpoint is {@linkplain Endpoints a number}.
   */
  public @Nullable Object compared(String key, @Nullable IntervalKeys keys) {
    Object value = metadata.get(key);
    if (value != null && keys != null && keys.includes(key)) {
      return Endpoints.numberOf(value);
    }
    return value instanceof Number number ? Values.plain(number) : value;
  }

  /** Returns the entry with an immutable value under a key. */
  Entry with(String key, Object value) {
    Map<String, Object> more = new HashMap<>(metadata);
    more.put(key, value);
    return new Entry(id, vector, text, more);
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
