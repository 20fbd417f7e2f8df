package io.luceneug.opensearch;

import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.BytesRefs;

/**
 * An interval as the user wrote it. What the text means depends on the field's {@link
 * IntervalType}. A null bound is open.
 */
record Bounds(@Nullable Bound lower, @Nullable Bound upper) {

  /** One end: its key, such as {@code gte}, and the text of its value. */
  record Bound(String key, String text) {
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

  static Bounds from(JsonObject json) {
    return new Bounds(either(json, "gt", "gte"), either(json, "lt", "lte"));
  }

  /** The bounds as a {@code range} query hands them to a field type. */
  static Bounds of(
      @Nullable Object lower, boolean includeLower, @Nullable Object upper, boolean includeUpper) {
    return new Bounds(
        bound(includeLower ? "gte" : "gt", lower), bound(includeUpper ? "lte" : "lt", upper));
  }

  private static @Nullable Bound either(JsonObject json, String exclusiveKey, String inclusiveKey) {
    Bound exclusive = bound(exclusiveKey, json.text(exclusiveKey));
    Bound inclusive = bound(inclusiveKey, json.text(inclusiveKey));
    if (exclusive != null && inclusive != null) {
      throw new IllegalArgumentException(
          "give [%s] or [%s], not both".formatted(exclusiveKey, inclusiveKey));
    }
    return exclusive != null ? exclusive : inclusive;
  }

  private static @Nullable Bound bound(String key, @Nullable Object value) {
    return value == null ? null : new Bound(key, BytesRefs.toString(value));
  }
}
