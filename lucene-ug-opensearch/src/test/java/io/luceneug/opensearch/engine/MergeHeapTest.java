package io.luceneug.opensearch.engine;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy.MergeAbortedException;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.IORunnable;
import org.junit.Test;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.core.index.shard.ShardId;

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

  @Test
  public void theIntervalsOfSetsCountTowardsTheLargestMerge() throws IOException {
    assertEquals(1, segmentsAfterAForceMerge(1));
    assertEquals(2, segmentsAfterAForceMerge(120));
  }

  private static int segmentsAfterAForceMerge(int intervals) throws IOException {
    var policy =
        new BoundedMergePolicy(new LogDocMergePolicy(), () -> 100, new ShardId("rooms", "", 0));
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec()).setMergePolicy(policy);
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      for (int segment = 0; segment < 4; segment++) {
        writer.addDocument(
            IntervalVectorFields.of(
                "v",
                new float[] {segment},
                VectorSimilarityFunction.EUCLIDEAN,
                Collections.nCopies(intervals, Interval.at(1))));
        writer.flush();
      }
      writer.forceMerge(1);
      writer.commit();
      return SegmentInfos.readLatestCommit(directory).size();
    }
  }
}
