package io.luceneug.opensearch.engine;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.MergePolicy.MergeAbortedException;
import org.apache.lucene.util.IORunnable;
import org.junit.Test;
import org.opensearch.core.common.unit.ByteSizeValue;

public class MergeHeapTest {
  /** Runs only while a merge waits. */
  private static final IORunnable ABORT =
      () -> {
        throw new MergeAbortedException();
      };

  private final MergeHeap heap = new MergeHeap();

  @Test
  public void aMergeWaitsUntilOthersLeaveItRoomOrItIsAborted() throws IOException {
    heap.setLimit(new ByteSizeValue(100));
    heap.reserve(70, ABORT);
    heap.reserve(30, ABORT);
    assertThrows(MergeAbortedException.class, () -> heap.reserve(1, ABORT));

    var waits = new AtomicInteger();
    heap.reserve(60, () -> heap.release(waits.incrementAndGet() == 1 ? 30 : 70));
    assertEquals(2, waits.get());
  }

  @Test
  public void aMergeAboveTheLimitRunsAlone() throws IOException {
    heap.setLimit(new ByteSizeValue(100));
    heap.reserve(500, ABORT);
    assertThrows(MergeAbortedException.class, () -> heap.reserve(1, ABORT));
  }
}
