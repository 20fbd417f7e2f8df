package io.luceneug.opensearch.bounds;

import io.luceneug.interval.Relation;
import io.luceneug.opensearch.json.JsonObject;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A query's condition on intervals, before a shard has read it with its own mapping. */
public record Window(Relation relation, Bounds bounds) {

  public static Window from(JsonObject json) {
    return new Window(relationNamed(json.text("relation")), Bounds.from(json));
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
