package io.luceneug.opensearch.bounds;

import io.luceneug.interval.Relation;
import io.luceneug.opensearch.json.JsonObject;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A query's condition on intervals, before a shard has read it with its own mapping.
 *
 * @param bounds those of each window that a document may match
 */
public record Window(Relation relation, List<Bounds> bounds) {

  /** The key of an array of windows. */
  public static final String SEVERAL = "windows";

  public static Window from(JsonObject json) {
    return new Window(
        relationNamed(json.text("relation")), Bounds.listFrom(json, SEVERAL, Bounds.QUERY_KEYS));
  }

  public static Relation relationNamed(@Nullable String name) {
    return switch (name == null ? "intersects" : name.toLowerCase(Locale.ROOT)) {
      case "within" -> Relation.WITHIN;
      case "contains" -> Relation.CONTAINS;
      case "intersects" -> Relation.OVERLAPS;
      default ->
          throw new IllegalArgumentException(
              "[relation] must be within, contains or intersects, but was [" + name + "]");
    };
  }
}
