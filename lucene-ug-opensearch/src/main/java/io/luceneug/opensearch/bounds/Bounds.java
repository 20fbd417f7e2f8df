package io.luceneug.opensearch.bounds;

import io.luceneug.opensearch.json.JsonObject;
import io.luceneug.opensearch.json.JsonValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An interval as the user wrote it. What the text means depends on the field's {@link Axis}. A null
 * bound is open.
 */
public record Bounds(@Nullable Bound lower, @Nullable Bound upper) {
  public static final List<String> DOCUMENT_KEYS = List.of("gt", "gte", "lt", "lte");

  /** The keys of a {@code range} query. */
  public static final List<String> QUERY_KEYS =
      List.of("gt", "gte", "lt", "lte", "from", "to", "include_lower", "include_upper");

  /** One end: its key, such as {@code gte}, and the text of its value. */
  public record Bound(String key, String text) {
    boolean inclusive() {
      return key.equals("gte") || key.equals("lte");
    }

    /** In a query, a partial date or rounded date math stands for its whole period. */
    boolean meansEndOfPeriod() {
      return key.equals("gt") || key.equals("lte");
    }

    @Override
    public String toString() {
      return "[" + key + ": " + text + "]";
    }
  }

  public static Bounds from(JsonObject json) {
    return new Bounds(
        side(json, "gt", "gte", "from", "include_lower"),
        side(json, "lt", "lte", "to", "include_upper"));
  }

  /**
   * Returns the bounds of each object in an array, or else those of the object around it.
   *
   * @param keys those that bounds may have
   */
  public static List<Bounds> listFrom(JsonObject json, String array, List<String> keys) {
    if (!(json.get(array) instanceof List<?> items)) {
      return List.of(from(json));
    }
    for (String key : keys) {
      if (json.has(key)) {
        throw new IllegalArgumentException(
            "give [%s] or [%s], not both; a null drops either".formatted(array, key));
      }
    }
    return items.stream().map(item -> from(JsonObject.of(array, item, keys))).toList();
  }

  /** The bounds as a {@code range} query hands them to a field type. */
  public static Bounds of(
      @Nullable Object lower, boolean includeLower, @Nullable Object upper, boolean includeUpper) {
    return new Bounds(
        bound(includeLower ? "gte" : "gt", lower), bound(includeUpper ? "lte" : "lt", upper));
  }

  private static @Nullable Bound side(
      JsonObject json, String exclusive, String inclusive, String plain, String includesPlain) {
    if (json.has(exclusive) && json.has(inclusive)) {
      throw new IllegalArgumentException(
          "give [%s] or [%s], not both; a partial update drops the old one by setting it to null"
              .formatted(exclusive, inclusive));
    }
    String key = json.has(exclusive) ? exclusive : inclusive;
    if (!json.has(key)) {
      return bound(json.flag(includesPlain, true) ? inclusive : exclusive, json.text(plain));
    }
    if (json.has(plain) || json.has(includesPlain)) {
      throw new IllegalArgumentException(
          "give [%s], or [%s] with [%s], not both".formatted(key, plain, includesPlain));
    }
    return bound(key, json.text(key));
  }

  private static @Nullable Bound bound(String key, @Nullable Object value) {
    return value == null ? null : new Bound(key, JsonValues.text(value));
  }
}
