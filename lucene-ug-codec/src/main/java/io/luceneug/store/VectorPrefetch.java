package io.luceneug.store;

import io.luceneug.graph.NodeScorer;
import java.io.IOException;
import org.apache.lucene.codecs.lucene95.HasIndexSlice;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.store.MemorySegmentAccessInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.hnsw.HasKnnVectorValues;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.jspecify.annotations.Nullable;

/**
 * Pulls a batch of mapped vectors towards the processor before they are scored.
 *
 * <p>A search is bound by memory latency, and a scorer waits for only a few vectors at a time. Java
 * has no prefetch instruction, but reading a byte from each cache line in a tight loop lets the
 * misses of a whole batch overlap.
 */
public final class VectorPrefetch {
  private static final int CACHE_LINE = 64;

  /** The processor's own prefetcher takes over in a longer vector. */
  private static final int MAX_BYTES = 1024;

  private final @Nullable RandomAccessInput mapped;
  private final long stride;
  private final int length;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int checksum;

  public VectorPrefetch(@Nullable KnnVectorValues values) {
    // On any other input, these would be real reads.
    if (values != null
        && values.size() > 0
        && values instanceof HasIndexSlice sliced
        && sliced.getSlice() instanceof MemorySegmentAccessInput input) {
      mapped = input;
      stride = input.length() / values.size();
    } else {
      mapped = null;
      stride = 0;
    }
    length = (int) Math.min(stride, MAX_BYTES);
  }

  /** Returns a scorer that prefetches each batch. */
  public static NodeScorer before(RandomVectorScorer scorer) {
    VectorPrefetch prefetch =
        new VectorPrefetch(scorer instanceof HasKnnVectorValues has ? has.values() : null);
    return (nodes, scores, count) -> {
      prefetch.touch(nodes, count);
      scorer.bulkScore(nodes, scores, count);
    };
  }

  public void touch(int[] ords, int count) throws IOException {
    RandomAccessInput input = mapped;
    if (input == null) {
      return;
    }
    int sum = 0;
    for (int offset = 0; offset < length; offset += CACHE_LINE) {
      for (int i = 0; i < count; i++) {
        sum += input.readByte(ords[i] * stride + offset);
      }
    }
    checksum += sum;
  }
}
