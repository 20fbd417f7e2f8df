package io.luceneug.embedded.schema;

import java.util.UUID;

/** How a metadata value is indexed. */
public enum Kind {
  /** As a point that holds its rank. NaN has no point. */
  NUMBER("number:"),
  /** As a term that spells it. */
  STRING("string:"),
  /** As a term that holds its digest, which serves equality alone. */
  LONG_STRING("digest:"),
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
    if (value instanceof String text) {
      return Schema.isSpelled(text) ? STRING : LONG_STRING;
    }
    if (value instanceof Number) {
      return NUMBER;
    }
    return value instanceof UUID ? UNIQUE_ID : value instanceof Boolean ? BOOLEAN : OTHER;
  }
}
