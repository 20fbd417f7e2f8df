package io.luceneug.bench.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;

/**
 * An index that grows from nothing, one flush at a time.
 *
 * @param isUpdated whether as many documents again are then replaced, at random
 */
public record WriteHistory(int documents, int dimension, int flushSize, boolean isUpdated) {
  private static final int REFRESH_SIZE = 1000;

  /** Beyond this size, a history of refreshes takes too long to play. */
  private static final int MOST_REFRESHED = 1_000_000;

  /** About what a document takes beside its vector and codes, in the buffer and on disk. */
  private static final int OTHER_BYTES = 250;

  /**
   * What a policy made of a history.
   *
   * @param meanSegments over the moments after each flush and its merges
   * @param timesWritten how often the mean document was written, by its flush and by merges
   */
  public record Outcome(double meanSegments, double timesWritten) {}

  /** Returns histories of every size, width and way of writing, of at most so many documents. */
  public static List<WriteHistory> assorted(int mostDocuments) {
    List<WriteHistory> histories = new ArrayList<>();
    for (int size : new int[] {100_000, 300_000, 1_000_000, 3_000_000, 10_000_000}) {
      int documents = Math.min(size, mostDocuments);
      for (int dimension : new int[] {128, 384, 1024}) {
        for (boolean isUpdated : new boolean[] {false, true}) {
          histories.add(new WriteHistory(documents, dimension, fullBuffer(dimension), isUpdated));
          if (size <= MOST_REFRESHED) {
            histories.add(new WriteHistory(documents, dimension, REFRESH_SIZE, isUpdated));
          }
        }
      }
    }
    return histories;
  }

  private static int fullBuffer(int dimension) {
    double bytes = IndexWriterConfig.DEFAULT_RAM_BUFFER_SIZE_MB * (1 << 20);
    return (int) (bytes / (dimension * Float.BYTES + OTHER_BYTES));
  }

  /** Plays the history, and makes each merge as soon as the policy asks for it. */
  public Outcome playTo(MergePolicy policy) {
    int codeBytes = dimension * 6 / Byte.SIZE;
    var index = new SimulatedIndex(policy, dimension * Float.BYTES + codeBytes + OTHER_BYTES);
    var segments = new IntSummaryStatistics();
    int rounds = isUpdated ? 2 : 1;
    try {
      for (int round = 0; round < rounds; round++) {
        for (int left = documents; left > 0; left -= flushSize) {
          int flushed = Math.min(flushSize, left);
          if (round > 0) {
            index.delete(flushed);
          }
          index.write(flushed);
          index.merge();
          segments.accept(index.segmentCount());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Outcome(segments.getAverage(), (double) index.written() / documents / rounds);
  }
}
