package io.luceneug.graph;

import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.Window;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A unified graph with the {@link KeyTree} of its nodes. The base layer's nodes are vector
 * ordinals. Each layer above is a graph of its own over a {@link Sample} of the one below, and
 * serves only to find entry points.
 */
public interface Layer extends KeyIndex {

  /** Returns an upper bound on the number of a node's edges; 0 if the layer has no graph. */
  int maxEdges();

  /** Copies all of a node's {@link Edge}s, the most useful first, and returns their number. */
  int edges(int node, int[] out) throws IOException;

  /**
   * Pulls the edges of several nodes into the processor's cache at once, so that the misses
   * overlap.
   */
  void prefetch(int[] nodes, int count) throws IOException;

  @Nullable Layer upper();

  /**
   * Lists the first neighbours that the window admits and whose edge has the window's bit.
   *
   * @param out has room for {@link #maxEdges()} nodes
   * @return their number, at most {@code limit}
   */
  int neighbors(int node, Window window, int limit, int[] out) throws IOException;
}
