package io.luceneug.match;

import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyIndex;
import io.luceneug.partition.Runs;
import org.jspecify.annotations.Nullable;

/**
 * Some of a field's nodes, in each of the orders that a search can read them in. For one thread.
 *
 * @param slicedCodes null if there are none in any useful order
 */
public record Layout(
    KeyIndex keys,
    @Nullable Sliced slicedCodes,
    @Nullable OpenClusters clusters,
    @Nullable Graph graph) {
  /**
   * The 1-bit codes that lie in the order of key trees.
   *
   * @param runs tells whose code each slot has. There is one run for each partition
   */
  public record Sliced(SlicedCodes.Blocks blocks, Runs runs) {}
}
