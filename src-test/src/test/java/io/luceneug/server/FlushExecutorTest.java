package io.luceneug.server;

import io.luceneug.testing.IndexImage;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Parts;
import io.luceneug.testing.Row;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Test;

public class FlushExecutorTest extends IndexTestCase {
  @Test
  public void aFlushOnSeveralThreadsWritesTheBytesOfOneThread() throws IOException {
    List<Row> rows = rows(0, 4500, 16);
    AtomicInteger tasks = new AtomicInteger();
    try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
      Executor counted =
          task -> {
            tasks.incrementAndGet();
            threads.execute(task);
          };
      for (Parts parts : Parts.values()) {
        assertSameFiles(parts, rows, counted);
      }
    }
    assertTrue(tasks.get() > 0 || Runtime.getRuntime().availableProcessors() == 1);
  }

  @Test
  public void aFlushDoesTheWorkItselfIfTheExecutorRefusesItOrNeverGetsToIt() throws IOException {
    ExecutorService closed = Executors.newSingleThreadExecutor();
    closed.shutdown();
    List<Row> rows = rows(0, 600, 16);
    assertSameFiles(Parts.GRAPH, rows, closed);
    assertSameFiles(Parts.GRAPH, rows, task -> {});
  }

  private static void assertSameFiles(Parts parts, List<Row> rows, Executor executor)
      throws IOException {
    IndexImage alone = new IndexImage(parts.format().build(), rows);
    IndexImage shared = new IndexImage(parts.format().flushExecutor(executor).build(), rows);
    for (String extension : List.of("ugm", "ugd")) {
      assertArrayEquals(parts + " " + extension, alone.body(extension), shared.body(extension));
    }
  }
}
