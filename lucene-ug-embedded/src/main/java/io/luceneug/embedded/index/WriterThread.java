package io.luceneug.embedded.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that touches a store's files. An interrupt closes any file channel that its thread
 * is using, the directory's lock among them, so one cancelled request would stop the store for all.
 * Callers therefore wait for this thread, and keep their interrupts for later.
 */
final class WriterThread implements Executor {
  private static final int IDLE_SECONDS = 10;

  /** Once it is shut down, the files are closed, and a task is safe on any thread. */
  private final ThreadPoolExecutor executor =
      new ThreadPoolExecutor(
          1,
          1,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Thread.ofPlatform().daemon().name("lucene-ug-store").factory(),
          (task, shutDown) -> task.run());

  WriterThread() {
    executor.allowCoreThreadTimeOut(true);
  }

  /** Waits for a task, and throws what it threw, with an {@code IOException} made unchecked. */
  <T extends @Nullable Object> T call(IOSupplier<T> task) {
    try {
      return CompletableFuture.supplyAsync(() -> unchecked(task), executor).join();
    } catch (CompletionException e) {
      switch (e.getCause()) {
        case RuntimeException cause -> {
          cause.addSuppressed(new Exception("called from"));
          throw cause;
        }
        case Error cause -> throw cause;
        case null, default -> throw e;
      }
    }
  }

  void run(IORunnable task) {
    boolean unused =
        call(
            () -> {
              task.run();
              return true;
            });
  }

  private static <T extends @Nullable Object> T unchecked(IOSupplier<T> task) {
    try {
      return task.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void execute(Runnable task) {
    executor.execute(task);
  }

  void shutDown() {
    executor.shutdown();
  }
}
