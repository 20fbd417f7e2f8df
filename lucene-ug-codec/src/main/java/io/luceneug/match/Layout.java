package io.luceneug.match;

import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyIndex;
import org.jspecify.annotations.Nullable;

/**
 * Some of a field's nodes, in each of the orders that a search can read them in. For one thread.
 *
 * @param slicedCodes the 1-bit codes in the key tree's order, or null if the field has no codes
 */
public record Layout(
    KeyIndex keys,
    SlicedCodes.@Nullable Blocks slicedCodes,
    @Nullable OpenClusters clusters,
    @Nullable Graph graph) {}
