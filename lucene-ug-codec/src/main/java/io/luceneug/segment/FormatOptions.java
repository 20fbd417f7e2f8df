package io.luceneug.segment;

import io.luceneug.codes.Rotation;
import io.luceneug.codes.RowLayout;
import io.luceneug.graph.build.Construction;
import io.luceneug.graph.build.insertion.Insertion;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * How a segment is written.
 *
 * @param quantizationBits the width of a row's levels, 0 for no codes, or {@link #AUTOMATIC}
 * @param tinySegmentThreshold the fewest vectors that get codes and a graph, or {@link #AUTOMATIC}
 * @param construction how the graph is built
 * @param flushExecutor lends a flush more threads
 */
public record FormatOptions(
    int quantizationBits,
    int tinySegmentThreshold,
    Construction construction,
    @Nullable Executor flushExecutor) {
  /** Leaves an option to the library. */
  public static final int AUTOMATIC = -1;

  /**
   * Fewer vectors are scanned exactly in about the time that it takes to prepare anything better.
   */
  private static final int TINY_SEGMENT = 400;

  /**
   * Fewer vectors are scanned about as fast as they are walked, even when a window admits them all,
   * as is usual if they arrive in time order. It must not depend on the writer's own kernel.
   */
  private static final int LEAST_GRAPH_WITH_CODES = 25_000;

  /**
   * Codes are scanned for a window that admits less than one node in this many. Edges that served
   * narrower ones would add a third to the graph, and save those searches little.
   */
  private static final int NODES_PER_LEAST_WINDOW = 6;

  /** However large the field, a scan of more codes takes too long. */
  private static final int MOST_SCANNED_CODES = 128_000;

  /** The same for a scan of full vectors. */
  private static final int MOST_SCANNED_VECTORS = 1_000;

  /** Returns the layout of a field's rows, or null if it gets no codes. */
  @Nullable RowLayout rowLayout(int size, int dimension) {
    if (quantizationBits == 0 || isTiny(size)) {
      return null;
    }
    int padded = Rotation.padded(dimension);
    // Levels of 7 bits would take a byte too.
    int bits = quantizationBits == 7 ? 8 : quantizationBits;
    return new RowLayout(padded, bits == AUTOMATIC ? RowLayout.defaultBits(padded) : bits);
  }

  boolean wantsGraph(int size, boolean hasCodes) {
    boolean alwaysScanned = hasCodes && size < LEAST_GRAPH_WITH_CODES;
    boolean askedFor = tinySegmentThreshold != AUTOMATIC || !(construction instanceof Insertion);
    return !isTiny(size) && (askedFor || !alwaysScanned);
  }

  /** Returns the number of matches below which a window of this field is always scanned. */
  static int scannedBelow(int size, boolean hasCodes) {
    return hasCodes
        ? Math.min(MOST_SCANNED_CODES, size / NODES_PER_LEAST_WINDOW)
        : Math.min(MOST_SCANNED_VECTORS, size / 32);
  }

  private boolean isTiny(int size) {
    return size
        < Math.max(1, tinySegmentThreshold == AUTOMATIC ? TINY_SEGMENT : tinySegmentThreshold);
  }
}
