package io.luceneug.store;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.keys.Cells;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one {@link Layer}.
 *
 * @param maxEdges the most edges that any node has
 * @param leastWindow see {@link Layer#leastWindow}
 * @param cellDepth the depth of the {@link Cells} that an edge tells apart
 * @param numberedByCell if so, a node's number tells its cell, and {@code order} holds each node
 *     less its position. If not, each edge ends in its target's cell
 * @param keys each node's packed ranks
 * @param order the nodes in the key tree's order
 * @param corners the packed corners of the key tree's cells
 * @param edges every node's edges, the most useful first
 * @param firstEdges the index of each node's first edge, and then the number of edges
 * @param upper the layer above
 */
public record LayerEntry(
    int maxEdges,
    int leastWindow,
    int cellDepth,
    boolean numberedByCell,
    Column keys,
    Column order,
    Column corners,
    Column edges,
    Column firstEdges,
    @Nullable LayerEntry upper) {
  public int size() {
    return (int) keys.count();
  }

  /** Returns the width of an {@link Edge} in a layer of the given size. */
  public static int edgeBits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Edge.of(Math.max(0, size - 1), Edge.BOTH));
  }

  /** Returns the length of this layer and those above it. */
  long bytes() {
    return columns().stream().mapToLong(Column::bytes).sum() + (upper == null ? 0 : upper.bytes());
  }

  /** Returns the columns, in the order of the files. */
  public List<Column> columns() {
    return List.of(keys, order, corners, edges, firstEdges);
  }
}
