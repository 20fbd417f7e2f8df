package io.luceneug.opensearch.bench;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.util.Locale;

/** Markdown tables on standard output. */
final class Report {
  private Report() {}

  /** Starts a table whose first column holds names, and the others figures. */
  static void table(String title, String columns) {
    int figures = (int) columns.chars().filter(c -> c == '|').count();
    line("%n%s%n%n| %s |%n|---|%s", title, columns, "--:|".repeat(figures));
  }

  @FormatMethod
  static void line(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  /**
   * Says what became of the new documents, and fails the run if it lost one or answered wrongly.
   */
  static void verdict(String name, Arrivals arrivals, int lost, int wrongAnswers)
      throws IOException {
    line(
        "%n%s acknowledged %,d of %,d new documents, and lost %,d.",
        name, arrivals.acknowledged(), arrivals.sent(), lost);
    if (lost > 0 || wrongAnswers > 0) {
      throw new IOException(
          "%s lost %s documents, and gave %s wrong answers".formatted(name, lost, wrongAnswers));
    }
  }
}
