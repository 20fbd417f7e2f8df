package io.luceneug.opensearch.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Threads that repeat a step until they are closed. Closing throws what any step threw. */
final class Repeater implements AutoCloseable {
  private final List<CompletableFuture<Void>> threads = new ArrayList<>();
  private volatile boolean closed;

  Repeater(int count, Runnable step) {
    Runnable loop =
        () -> {
          while (!closed) {
            step.run();
          }
        };
    for (int i = 0; i < count; i++) {
      threads.add(CompletableFuture.runAsync(loop, task -> new Thread(task).start()));
    }
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(CompletableFuture::join);
  }
}
