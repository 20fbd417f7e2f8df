package io.luceneug.bench.data;

import java.nio.file.Path;

/** A fault in the user's input, with a message that is complete without a stack trace. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(Path file, String cause) {
    super(file + ": " + cause);
  }

  public InputException(Path file, long line, String cause) {
    super(file + ", line " + line + ": " + cause);
  }
}
