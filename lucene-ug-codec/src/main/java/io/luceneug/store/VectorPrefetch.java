package io.luceneug.store;

import java.io.IOException;
import org.apache.lucene.codecs.lucene95.HasIndexSlice;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MemorySegmentAccessInput;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * Brings a batch of full vectors nearer before they are scored: from disk to memory, and from there
 * towards the processor.
 */
public final class VectorPrefetch {
  private static final int CACHE_LINE = 64;

  /** The processor's own prefetcher takes over in a longer vector. */
  private static final int MAX_BYTES = 1024;

  private final @Nullable IndexInput file;
  private final @Nullable RandomAccessInput mapped;
  private final long stride;
  private final int length;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int checksum;

  public VectorPrefetch(@Nullable KnnVectorValues values) {
    file =
        values != null && values.size() > 0 && values instanceof HasIndexSlice sliced
            ? sliced.getSlice()
            : null;
    stride = values == null || file == null ? 0 : file.length() / values.size();
    // On any other input, touching would be real reads.
    mapped = file instanceof MemorySegmentAccessInput input ? input : null;
    length = (int) Math.min(stride, MAX_BYTES);
  }

  /**
   * Asks the operating system for just the pages of some vectors, all at once. Otherwise each would
   * wait for the last, and bring its whole readahead. Lucene stops asking while they are in memory.
   */
  public void request(int[] ords, int count) throws IOException {
    for (int i = 0; file != null && i < count; i++) {
      file.prefetch(ords[i] * stride, stride);
    }
  }

  /**
   * Reads a byte from each cache line in a tight loop, which lets the misses of a whole batch
   * overlap. A scorer waits for only a few vectors at a time, and Java has no prefetch instruction.
   */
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
