package io.luceneug.opensearch.engine;

import io.luceneug.opensearch.mapper.IntervalVectorFieldType;
import io.luceneug.store.SetColumns;
import java.io.IOException;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.util.IORunnable;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.index.mapper.MapperService;

/**
 * The heap that all of a node's merges may take to build their graphs. It is not a circuit breaker,
 * because a merge that throws fails its shard: a merge is planned to fit, and waits for its turn.
 */
public final class MergeHeap {
  public static final Setting<ByteSizeValue> LIMIT =
      Setting.memorySizeSetting(
          "interval_knn.merge.heap_limit", "40%", Property.NodeScope, Property.Dynamic);

  /** The rest lets small merges go on during a long one. */
  private static final double SHARE_OF_ONE_MERGE = 0.75;

  /** So many intervals of sets take no more heap than a document, under any mapping. */
  private static final int INTERVALS_PER_DOCUMENT = 3;

  private long limit = Long.MAX_VALUE;
  private long reserved;

  public synchronized void setLimit(ByteSizeValue bytes) {
    limit = bytes.getBytes() < 0 ? Long.MAX_VALUE : bytes.getBytes();
  }

  /** A segment's fields are built one after another, so only the dearest counts. */
  static int bytesPerDocument(MapperService mappings) {
    return IntervalVectorFieldType.allIn(mappings).stream()
        .mapToInt(IntervalVectorFieldType::heapBytesPerVector)
        .max()
        .orElse(0);
  }

  /** Returns how many more documents a segment counts for, for the intervals of its sets. */
  static long documentsForSets(SegmentCommitInfo segment) {
    return SetColumns.mostEntriesIn(segment.info) / INTERVALS_PER_DOCUMENT;
  }

  /** Returns the size of the largest segment that a merge of this index may make. */
  long mostDocuments(MapperService mappings) {
    int bytes = bytesPerDocument(mappings);
    synchronized (this) {
      return bytes == 0 ? Long.MAX_VALUE : (long) (SHARE_OF_ONE_MERGE * limit / bytes);
    }
  }

  /**
   * Waits until the bytes are free. A merge that was planned under a higher limit runs alone.
   *
   * @param pause runs between attempts, and throws to end the wait
   */
  void reserve(long bytes, IORunnable pause) throws IOException {
    while (!tryReserve(bytes)) {
      pause.run();
    }
  }

  private synchronized boolean tryReserve(long bytes) {
    boolean fits = bytes == 0 || reserved == 0 || bytes <= limit - reserved;
    if (fits) {
      reserved += bytes;
    }
    return fits;
  }

  synchronized void release(long bytes) {
    reserved -= bytes;
  }
}
