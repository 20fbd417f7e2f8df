package io.luceneug.segment;

import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Rotation;
import io.luceneug.graph.construction.Construction;
import io.luceneug.graph.construction.NearLinks;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * How a segment is written.
 *
 * @param quantizationBits the width of a fine code's levels, 0 for no codes, or {@link #AUTOMATIC}
 * @param tinySegmentThreshold the fewest vectors that get codes and a graph, or {@link #AUTOMATIC}
 * @param construction how the graph is built
 * @param flushExecutor lends a flush more threads
 * @param partitionField the keyword field to arrange segments by
 */
public record FormatOptions(
    int quantizationBits,
    int tinySegmentThreshold,
    Construction construction,
    @Nullable Executor flushExecutor,
    @Nullable String partitionField) {

  /** Leaves an option to the library. */
  public static final int AUTOMATIC = -1;

  /** With fewer, a search would read several times as many full vectors. */
  private static final int DEFAULT_BITS = 4;

  /**
   * Fewer vectors are scanned exactly in about the time that it takes to prepare anything better.
   */
  private static final int TINY_SEGMENT = 400;

  /** Fewer vectors would make so few clusters that a search visits most. */
  private static final int LEAST_CLUSTERED = 4_000;

  /** Among fewer, a walk saves no more than it costs. It must not depend on the writer's kernel. */
  private static final int LEAST_GRAPH_WITH_CODES = 25_000;

  /** Smaller clusters cost more to rank and visit than they save. */
  private static final int LEAST_CLUSTER = 400;

  /** Without codes a node costs far more to scan, so clusters are smaller by this factor. */
  private static final int SMALLER_WITHOUT_CODES = 12;

  /** Returns the layout of a field's fine codes, or null if it gets no codes. */
  @Nullable FineLayout fineLayout(int size, int dimension) {
    if (quantizationBits == 0 || isTiny(size)) {
      return null;
    }
    // Levels of 7 bits would take a byte too.
    int bits = quantizationBits == 7 ? 8 : quantizationBits;
    return new FineLayout(Rotation.padded(dimension), bits == AUTOMATIC ? DEFAULT_BITS : bits);
  }

  boolean wantsGraph(int size) {
    boolean askedFor = tinySegmentThreshold != AUTOMATIC || !(construction instanceof NearLinks);
    return !isTiny(size) && (askedFor || quantizationBits == 0 || size >= LEAST_GRAPH_WITH_CODES);
  }

  /** A subgraph's centroids take heap, so a partition needs at least a cluster's worth of nodes. */
  boolean wantsSubgraph(int partitionSize) {
    return wantsGraph(partitionSize) && partitionSize >= LEAST_CLUSTER;
  }

  /** A walk starts from clusters, so a field with a graph has them too. */
  boolean wantsClusters(int size) {
    return wantsGraph(size) || (!isTiny(size) && size >= LEAST_CLUSTERED);
  }

  /** Returns about how many vectors a cluster has. The root balances ranking against scanning. */
  int clusterSize(int size) {
    int withCodes = Math.max(LEAST_CLUSTER, (int) Math.sqrt(size));
    return quantizationBits == 0 ? withCodes / SMALLER_WITHOUT_CODES : withCodes;
  }

  boolean isTiny(int size) {
    return size
        < Math.max(1, tinySegmentThreshold == AUTOMATIC ? TINY_SEGMENT : tinySegmentThreshold);
  }
}
