package io.luceneug.embedded.schema;

import io.luceneug.embedded.entry.Times;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How a metadata value is indexed. */
public enum Kind {
  /** As a point that holds its rank. NaN has no point. */
  NUMBER("number:"),
  /** As a term that spells it. */
  STRING("string:"),
  /** As a term that holds its digest, which serves equality alone. */
  LONG_STRING("digest:"),
  /** As a point that holds its rank. */
  TIME("time:"),
  /** As a term that spells it, and as a point among those of the times. */
  TIME_STRING("time-string:"),
  /** As a term for each element, which spells it or holds its digest. No element is a time. */
  STRING_LIST("strings:"),
  /** As a term that spells it, apart from the strings. */
  UNIQUE_ID("uuid:"),
  /** As a term that spells it, apart from the strings. */
  BOOLEAN("boolean:"),
  /** Not at all: the index knows only that the entry has the key. */
  OTHER("other:");

  /** Begins the names of the fields of this kind. */
  final String prefix;

  Kind(String prefix) {
    this.prefix = prefix;
  }

  public static Kind of(Object value) {
    return switch (value) {
      case String text when !Schema.isSpelled(text) -> LONG_STRING;
      case String text -> Times.of(text) == null ? STRING : TIME_STRING;
      case Number number -> NUMBER;
      case UUID uuid -> UNIQUE_ID;
      case Boolean flag -> BOOLEAN;
      case List<?> items when items.stream().allMatch(Kind::isStringButNoTime) -> STRING_LIST;
      default -> Times.of(value) == null ? OTHER : TIME;
    };
  }

  private static boolean isStringButNoTime(@Nullable Object item) {
    return item instanceof String && Times.of(item) == null;
  }
}
