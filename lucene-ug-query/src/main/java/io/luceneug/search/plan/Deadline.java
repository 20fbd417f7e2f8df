package io.luceneug.search.plan;

import org.apache.lucene.index.QueryTimeout;
import org.jspecify.annotations.Nullable;

/** The searcher's timeout, shared by all segments. Once it has passed, it stays passed. */
final class Deadline {
  private final @Nullable QueryTimeout timeout;
  private volatile boolean passed;

  Deadline(@Nullable QueryTimeout timeout) {
    this.timeout = timeout;
  }

  /** Asks the timeout, and returns whether to stop. */
  boolean poll() {
    if (timeout != null && !passed && timeout.shouldExit()) {
      passed = true;
    }
    return passed;
  }

  /** Returns whether a poll has said to stop. */
  boolean passed() {
    return passed;
  }
}
