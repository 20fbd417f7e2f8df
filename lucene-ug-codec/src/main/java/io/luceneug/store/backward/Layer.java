package io.luceneug.store.backward;

import io.luceneug.keys.KeyTree;
import io.luceneug.store.Column;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.MetaInput;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One layer of a graph of version 0 or 1. The first has a node for each vector. Those above it led
 * to entry points, and are checked but not searched.
 *
 * @param bytes the length of this layer and those above it
 */
record Layer(
    int maxEdges,
    int leastWindow,
    Column keys,
    Column order,
    Column corners,
    Column edges,
    Column firstEdges,
    long bytes) {
  private static final int RATIO = 32;
  private static final int LEAST_SIZE = 32;

  /** Reads a layer of a given size. */
  @FunctionalInterface
  interface Reader {
    Layer read(MetaInput meta, int size) throws IOException;
  }

  /** Reads the columns of a layer, and the layers above it. */
  static Layer read(MetaInput meta, int size, int maxEdges, int leastWindow, Reader above)
      throws IOException {
    Column keys = meta.column(size);
    Column order = meta.column(size);
    Column corners = meta.column(KeyTree.cornerCount(size));
    Column edges = meta.columnOfAtMost((long) size * maxEdges);
    Column firstEdges = meta.column(size + 1L);
    long bytes = Stream.of(keys, order, corners, edges, firstEdges).mapToLong(Column::bytes).sum();
    if (meta.flag()) {
      meta.check(size / RATIO >= LEAST_SIZE, "a layer above one of " + size + " nodes");
      bytes += above.read(meta, size / RATIO).bytes;
    }
    return new Layer(maxEdges, leastWindow, keys, order, corners, edges, firstEdges, bytes);
  }

  @Nullable EdgeColumns graph(int lostNodes) {
    return maxEdges == 0
        ? null
        : new EdgeColumns(maxEdges, leastWindow, lostNodes, edges, firstEdges);
  }
}
