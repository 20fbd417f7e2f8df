package io.luceneug.codes.estimate;

import io.luceneug.codes.kernel.BitPlanes;
import io.luceneug.codes.kernel.Kernel;
import io.luceneug.plan.Batches;
import java.io.IOException;
import org.apache.lucene.store.MemorySegmentAccessInput;
import org.apache.lucene.store.RandomAccessInput;

/** Estimates from {@link BlockCodes}, of any clusters of one field. For one thread. */
public final class BlockEstimator {

  private static final int CACHE_LINE = 64;

  private final RandomAccessInput data;
  private final long offset;
  private final int blockBytes;
  private final int batch;
  private final BitPlanes planes;
  private final ErrorModel errors;

  /** Keeps the compiler from dropping the reads that only fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  public BlockEstimator(
      RandomAccessInput data, long offset, PreparedTarget prepared, Roundings roundings) {
    this.data = data;
    this.offset = offset;
    Roundings.Arranged<BitPlanes> target = roundings.forBlockCodes(prepared);
    planes = target.weights();
    errors = new ErrorModel(ErrorModel.SIGN_ERROR, target.error());
    blockBytes = BitPlanes.blockBytes(prepared.direction().length);
    batch = Math.ceilDiv(Batches.BLOCK_BYTES, blockBytes);
  }

  public ErrorModel errors() {
    return errors;
  }

  /** Returns the length of the buffer that {@link #estimate} needs. */
  public int bufferBytes() {
    return batch * blockBytes;
  }

  /** Asks the operating system for some consecutive blocks, unless it has them. */
  public void prefetch(int first, int count) throws IOException {
    data.prefetch(offset + (long) first * blockBytes, (long) count * blockBytes);
  }

  /**
   * Estimates the slots of the blocks at places {@code from} to {@code to - 1} of a list, into the
   * arrays from their start.
   *
   * @param baseScores at the same places, what each block's cluster adds to the raw score
   */
  public void estimate(
      int[] blocks,
      float[] baseScores,
      int from,
      int to,
      byte[] buffer,
      float[] estimates,
      float[] scales)
      throws IOException {
    for (int first = from; first < to; first += batch) {
      int last = Math.min(to, first + batch);
      fetch(blocks, first, last, buffer);
      for (int i = first; i < last; i++) {
        Kernel.BEST.estimateBlock(
            buffer,
            (i - first) * blockBytes,
            planes,
            baseScores[i],
            estimates,
            scales,
            (i - from) * BitPlanes.SLOTS);
      }
    }
  }

  private void fetch(int[] blocks, int from, int to, byte[] buffer) throws IOException {
    // Reading a little of every block in a tight loop lets the cache misses overlap.
    if (data instanceof MemorySegmentAccessInput) {
      int sum = 0;
      for (int i = from; i < to; i++) {
        long block = offset + (long) blocks[i] * blockBytes;
        sum +=
            data.readByte(block)
                + data.readByte(block + 2 * CACHE_LINE)
                + data.readByte(block + blockBytes - 1);
      }
      touched += sum;
    }
    for (int i = from, end = from + 1; i < to; i = end++) {
      while (end < to && blocks[end] == blocks[end - 1] + 1) {
        end++;
      }
      data.readBytes(
          offset + (long) blocks[i] * blockBytes,
          buffer,
          (i - from) * blockBytes,
          (end - i) * blockBytes);
    }
  }
}
