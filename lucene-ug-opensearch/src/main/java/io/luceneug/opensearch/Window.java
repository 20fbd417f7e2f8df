package io.luceneug.opensearch;

import io.luceneug.interval.Relation;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.time.DateFormatter;
import org.opensearch.common.time.DateMathParser;

/**
 * A query's condition on intervals, before a shard has read it with its own mapping.
 *
 * @param format replaces the field's date format
 */
record Window(
    Relation relation, Bounds bounds, @Nullable DateMathParser format, @Nullable ZoneId timeZone) {

  static Window from(JsonObject json) {
    String format = json.text("format");
    return new Window(
        relationNamed(json.text("relation")),
        Bounds.from(json),
        format == null ? null : DateFormatter.forPattern(format).toDateMathParser(),
        zoneNamed(json.text("time_zone")));
  }

  static Relation relationNamed(@Nullable String name) {
    return switch (name == null ? "intersects" : name.toLowerCase(Locale.ROOT)) {
      case "within" -> Relation.WITHIN;
      case "contains" -> Relation.CONTAINS;
      case "intersects" -> Relation.OVERLAPS;
      default ->
          throw new IllegalArgumentException(
              "[relation] must be within, contains or intersects, but was [" + name + "]");
    };
  }

  private static @Nullable ZoneId zoneNamed(@Nullable String name) {
    try {
      return name == null ? null : ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("unknown [time_zone] [" + name + "]", e);
    }
  }
}
