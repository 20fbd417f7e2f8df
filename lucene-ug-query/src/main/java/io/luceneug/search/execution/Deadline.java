package io.luceneug.search.execution;

import io.luceneug.graph.Budget;
import org.apache.lucene.index.QueryTimeout;
import org.jspecify.annotations.Nullable;

/** The searcher's timeout, shared by all segments. Once it has passed, it stays passed. */
final class Deadline implements Budget {
  private final @Nullable QueryTimeout timeout;
  private volatile boolean passed;

  Deadline(@Nullable QueryTimeout timeout) {
    this.timeout = timeout;
  }

  @Override
  public int grant(int wanted) {
    return isSpent() ? 0 : wanted;
  }

  /** Asks the timeout. */
  @Override
  public boolean isSpent() {
    if (timeout != null && !passed && timeout.shouldExit()) {
      passed = true;
    }
    return passed;
  }

  /** Returns whether the timeout has said to stop. */
  boolean passed() {
    return passed;
  }
}
