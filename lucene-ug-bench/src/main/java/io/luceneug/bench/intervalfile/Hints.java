package io.luceneug.bench.intervalfile;

import org.jspecify.annotations.Nullable;

/** What the user says about an interval file. What is null must be plain from the file. */
public record Hints(
    @Nullable String startColumn,
    @Nullable String endColumn,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark) {

  public static final Hints NONE = new Hints(null, null, null, null);

  /** Whether 03/04/2024 is in April or in March. */
  public enum DateOrder {
    DMY,
    MDY
  }

  /** Whether 1,234 is above a thousand or below two. */
  public enum DecimalMark {
    POINT,
    COMMA
  }
}
