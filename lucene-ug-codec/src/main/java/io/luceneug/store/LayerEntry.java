package io.luceneug.store;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.graph.Sample;
import io.luceneug.keys.Cells;
import io.luceneug.keys.KeyTree;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one {@link Layer}.
 *
 * @param maxEdges the most edges that any node has
 * @param cellDepth the depth of the {@link Cells} that the edges name
 * @param keys each node's packed ranks
 * @param order the nodes in the key tree's order
 * @param corners the packed corners of the key tree's cells
 * @param firstEdges the index of each node's first edge, and then the number of edges
 * @param edges every node's edges, the most useful first, each above its target's cell
 * @param upper the layer above
 */
public record LayerEntry(
    int maxEdges,
    int cellDepth,
    Column keys,
    Column order,
    Column corners,
    Column firstEdges,
    Column edges,
    @Nullable LayerEntry upper) {
  private static final int MAX_EDGES = 2 * Edge.MAX_DEGREE;

  /**
   * Cells make a search faster and the edges wider. They get the bits that keep a node's edges
   * under this many bytes, and with them a whole document under about 280 beside its vector.
   */
  private static final int EDGE_BYTES_PER_NODE = 214;

  /** Writes the columns of a layer and of those above it. */
  static LayerEntry write(IndexOutput data, Layer layer, KeyPacking packing) throws IOException {
    int size = layer.size();
    Column.Writer keys = new Column.Writer(data, 0, packing.max());
    for (int node = 0; node < size; node++) {
      keys.add(packing.pack(layer.key(node)));
    }
    Column keyColumn = keys.finish();

    Column.Writer order = new Column.Writer(data, 0, size);
    for (int position = 0; position < size; position++) {
      order.add(layer.nodeAt(position));
    }
    Column orderColumn = order.finish();

    Column.Writer corners = new Column.Writer(data, 0, packing.max());
    for (int index = 0; index < KeyTree.cornerCount(size); index++) {
      corners.add(packing.pack(layer.corner(index)));
    }
    Column cornerColumn = corners.finish();

    int[] buffer = new int[layer.maxEdges()];
    int maxEdges = 0;
    long edgeCount = 0;
    for (int node = 0; node < size; node++) {
      int count = layer.edges(node, buffer);
      maxEdges = Math.max(maxEdges, count);
      edgeCount += count;
    }
    int cellDepth = cellDepth(size, edgeCount);
    Column edgeColumn = writeEdges(data, layer, cellDepth, buffer);

    Column.Writer firstEdges = new Column.Writer(data, 0, edgeCount);
    long first = 0;
    for (int node = 0; node < size; node++) {
      firstEdges.add(first);
      first += layer.edges(node, buffer);
    }
    firstEdges.add(first);
    Column firstEdgeColumn = firstEdges.finish();

    Layer upper = layer.upper();
    return new LayerEntry(
        maxEdges,
        cellDepth,
        keyColumn,
        orderColumn,
        cornerColumn,
        firstEdgeColumn,
        edgeColumn,
        upper == null ? null : write(data, upper, packing));
  }

  private static int cellDepth(int size, long edgeCount) {
    long affordable = (long) size * EDGE_BYTES_PER_NODE * Byte.SIZE / Math.max(1, edgeCount);
    return Math.clamp(affordable - edgeBits(size), 0, Cells.maxDepth(size));
  }

  /** Returns the width of an {@link Edge} in a layer of the given size. */
  private static int edgeBits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Edge.of(Math.max(0, size - 1), Edge.BOTH));
  }

  private static Column writeEdges(IndexOutput data, Layer layer, int cellDepth, int[] buffer)
      throws IOException {
    byte[] cells = Cells.ofNodes(layer, cellDepth);
    Column.Writer edges =
        new Column.Writer(data, 0, (1L << (edgeBits(layer.size()) + cellDepth)) - 1);
    for (int node = 0; node < layer.size(); node++) {
      int count = layer.edges(node, buffer);
      for (int i = 0; i < count; i++) {
        edges.add(
            Integer.toUnsignedLong(buffer[i]) << cellDepth
                | Byte.toUnsignedLong(cells[Edge.target(buffer[i])]));
      }
    }
    return edges.finish();
  }

  void writeTo(DataOutput meta) throws IOException {
    meta.writeVInt(maxEdges);
    for (Column column : columns()) {
      column.writeTo(meta);
    }
    meta.writeByte((byte) (upper == null ? 0 : 1));
    if (upper != null) {
      upper.writeTo(meta);
    }
  }

  static LayerEntry read(DataInput meta, int size, long dataLength) throws IOException {
    int maxEdges = meta.readVInt();
    if (maxEdges < 0 || maxEdges > MAX_EDGES) {
      throw new CorruptIndexException("invalid number of edges for a node: " + maxEdges, meta);
    }
    Column keys = Column.read(meta, size, size, dataLength);
    Column order = Column.read(meta, size, size, dataLength);
    Column corners =
        Column.read(meta, KeyTree.cornerCount(size), KeyTree.cornerCount(size), dataLength);
    Column edges = Column.read(meta, 0, (long) size * maxEdges, dataLength);
    int cellDepth = edges.bits() - edgeBits(size);
    if (cellDepth < 0 || cellDepth > Cells.maxDepth(size)) {
      throw new CorruptIndexException("invalid width of an edge: " + edges.bits(), meta);
    }
    Column firstEdges = Column.read(meta, size + 1L, size + 1L, dataLength);
    LayerEntry upper = null;
    if (meta.readByte() != 0) {
      if (Sample.upperSize(size) == 0) {
        throw new CorruptIndexException(
            "a layer of " + size + " nodes cannot have another above it", meta);
      }
      upper = read(meta, Sample.upperSize(size), dataLength);
    }
    return new LayerEntry(maxEdges, cellDepth, keys, order, corners, firstEdges, edges, upper);
  }

  public int size() {
    return (int) keys.count();
  }

  /** Returns the length of this layer and those above it. */
  long bytes() {
    return columns().stream().mapToLong(Column::bytes).sum() + (upper == null ? 0 : upper.bytes());
  }

  private List<Column> columns() {
    return List.of(keys, order, corners, edges, firstEdges);
  }
}
