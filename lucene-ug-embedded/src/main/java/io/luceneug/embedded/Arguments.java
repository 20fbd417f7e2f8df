package io.luceneug.embedded;

import org.jspecify.annotations.Nullable;

/** Checks what users pass. */
public final class Arguments {
  private Arguments() {}

  /** Returns the value, or throws {@link IllegalArgumentException} if it is null. */
  public static <T> T given(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException(name + " cannot be null");
    }
    return value;
  }

  /** Returns the text, or throws {@link IllegalArgumentException} if it is null or blank. */
  static String notBlank(@Nullable String text, String name) {
    if (text == null || text.isBlank()) {
      throw new IllegalArgumentException(name + " cannot be null or blank");
    }
    return text;
  }
}
