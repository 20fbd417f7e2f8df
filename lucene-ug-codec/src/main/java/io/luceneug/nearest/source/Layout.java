package io.luceneug.nearest.source;

import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyIndex;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Some of a field's nodes, in each of the orders that a search can read them in. For one thread.
 */
public interface Layout {
  KeyIndex keys();

  /** Returns the 1-bit codes in the key tree's order. The field must have codes. */
  SlicedCodes.Blocks slicedCodes() throws IOException;

  @Nullable OpenClusters clusters();

  @Nullable Graph graph();
}
