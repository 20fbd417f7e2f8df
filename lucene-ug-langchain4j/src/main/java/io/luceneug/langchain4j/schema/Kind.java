package io.luceneug.langchain4j.schema;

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
  UNIQUE_ID("uuid:");

  /** Begins the names of the fields of this kind. */
  final String prefix;

  Kind(String prefix) {
    this.prefix = prefix;
  }

  /** Returns the kind of a number, a string or a UUID. */
  public static Kind of(Object value) {
    if (value instanceof String text) {
      return Schema.isSpelled(text) ? STRING : LONG_STRING;
    }
    return value instanceof UUID ? UNIQUE_ID : NUMBER;
  }
}
