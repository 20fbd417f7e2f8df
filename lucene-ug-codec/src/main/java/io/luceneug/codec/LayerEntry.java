package io.luceneug.codec;

import io.luceneug.graph.Edge;
import io.luceneug.graph.KeyTree;
import io.luceneug.graph.Layer;
import io.luceneug.graph.Sample;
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
 * @param keys each node's packed ranks
 * @param order the nodes in the key tree's order
 * @param corners the packed corners of the key tree's cells
 * @param firstEdges the index of each node's first edge, and then the number of edges
 * @param edges every node's edges, the most useful first
 * @param upper the layer above
 */
record LayerEntry(
    int maxEdges,
    Column keys,
    Column order,
    Column corners,
    Column firstEdges,
    Column edges,
    @Nullable LayerEntry upper) {
  private static final int MAX_EDGES = 2 * UnifiedGraphVectorsFormat.MAX_DEGREE;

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
    Column.Writer edges =
        new Column.Writer(
            data, 0, Integer.toUnsignedLong(Edge.of(Math.max(0, size - 1), Edge.BOTH)));
    for (int node = 0; node < size; node++) {
      int count = layer.edges(node, buffer);
      maxEdges = Math.max(maxEdges, count);
      for (int i = 0; i < count; i++) {
        edges.add(Integer.toUnsignedLong(buffer[i]));
      }
    }
    Column edgeColumn = edges.finish();

    Column.Writer firstEdges = new Column.Writer(data, 0, edgeColumn.count());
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
        keyColumn,
        orderColumn,
        cornerColumn,
        firstEdgeColumn,
        edgeColumn,
        upper == null ? null : write(data, upper, packing));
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
    if (edges.bits() > Integer.SIZE) {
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
    return new LayerEntry(maxEdges, keys, order, corners, firstEdges, edges, upper);
  }

  int size() {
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
