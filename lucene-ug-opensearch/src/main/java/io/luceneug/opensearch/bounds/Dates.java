package io.luceneug.opensearch.bounds;

import io.luceneug.opensearch.json.JsonObject;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.time.DateFormatter;
import org.opensearch.common.time.DateMathParser;

/**
 * How a query wants its dates read.
 *
 * @param format replaces the field's
 */
public record Dates(@Nullable DateMathParser format, @Nullable ZoneId timeZone) {

  public static Dates from(JsonObject json) {
    String format = json.text("format");
    return new Dates(
        format == null ? null : DateFormatter.forPattern(format).toDateMathParser(),
        zoneNamed(json.text("time_zone")));
  }

  private static @Nullable ZoneId zoneNamed(@Nullable String name) {
    try {
      return name == null ? null : ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("unknown [time_zone] [" + name + "]", e);
    }
  }
}
