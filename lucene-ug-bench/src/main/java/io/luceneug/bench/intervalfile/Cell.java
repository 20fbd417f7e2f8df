package io.luceneug.bench.intervalfile;

import io.luceneug.bench.data.InputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** One endpoint as it was written, and where. */
record Cell(Path file, long line, boolean isStart, String text) {
  private static final int MOST_SHOWN = 40;
  private static final Set<String> EMPTY = Set.of("", "null", "none", "\\n");
  private static final Set<String> INFINITE = Set.of("inf", "infinity", "∞");

  /** Whether it says that the interval has no bound on this side. */
  boolean isOpen() {
    if (NumberSyntax.isDigits(text)) {
      return false;
    }
    String word = text.toLowerCase(Locale.ROOT);
    boolean signed = word.startsWith(isStart ? "-" : "+");
    return EMPTY.contains(word)
        || (signed && INFINITE.contains(word.substring(1)))
        || (!isStart && INFINITE.contains(word));
  }

  /** The error for this cell. The cause goes on from "the start '…' ". */
  InputException fault(String cause) {
    return new InputException(
        file, line, "the " + (isStart ? "start " : "end ") + quoted() + " " + cause);
  }

  String quoted() {
    return quoted(text);
  }

  /** Returns a cell's text as a message shows it. */
  static String quoted(String text) {
    String shown = text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }
}
