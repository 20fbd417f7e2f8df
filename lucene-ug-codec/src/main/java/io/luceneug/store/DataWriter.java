package io.luceneug.store;

import io.luceneug.cluster.BlockBoxes;
import io.luceneug.cluster.Clusters;
import io.luceneug.codes.Codes;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Residuals;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Subgraph;
import io.luceneug.graph.construction.OnHeapGraph;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import io.luceneug.partition.PartitionOrder;
import io.luceneug.sets.KeySets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;

/** Appends the parts of a field to the data file, and returns where each lies. */
public record DataWriter(IndexOutput data) {
  /** Codes then span as few cache lines as they can. */
  private static final int ALIGNMENT = 64;

  public EndpointColumn endpoints(Endpoints endpoints) throws IOException {
    return EndpointColumn.of(column(endpoints.size(), endpoints::get), endpoints);
  }

  public KeyColumns keys(EndpointColumn starts, EndpointColumn ends, KeyIndex tree)
      throws IOException {
    int size = tree.size();
    return new KeyColumns(
        starts,
        ends,
        column(size, node -> KeyColumns.pack(tree.key(node), ends)),
        column(size, position -> (long) tree.nodeAt(position) - position),
        1,
        column(KeyTree.cornerCount(size), index -> KeyColumns.pack(tree.corner(index), ends)));
  }

  /** Takes the sets of some of so many nodes, whose keys are in the order of the nodes. */
  public SetColumns sets(KeySets sets, int size) throws IOException {
    EndpointColumn starts = endpoints(sets.starts());
    EndpointColumn ends = endpoints(sets.ends());
    KeyColumns entries = keys(starts, ends, sets.entries());
    Column nodes = column(entries.size(), sets::nodeOf);
    Column.Writer firstKeys = new Column.Writer(data, 0, entries.size());
    long first = 0;
    for (int node = 0; node < size; node++) {
      firstKeys.add(first);
      first += sets.to(node) - sets.from(node);
    }
    firstKeys.add(first);
    return new SetColumns(
        entries,
        nodes,
        firstKeys.finish(),
        column(entries.size(), index -> KeyColumns.pack(sets.key(index), ends)));
  }

  /** Takes each node's ordinal, and each ordinal's node. */
  public FieldEntry.Ordinals ordinals(int[] ords, int[] nodes) throws IOException {
    return new FieldEntry.Ordinals(column(ords), column(nodes));
  }

  /** Takes each node's ordinal, and the node in each slot of the sliced codes. */
  public Codes codes(
      Residuals residuals,
      FineLayout layout,
      int[] ords,
      IntUnaryOperator nodeAt,
      IORunnable abortCheck)
      throws IOException {
    long fine = data.alignFilePointer(ALIGNMENT);
    layout.write(residuals, ords, data, abortCheck);
    int[] bySlot = new int[ords.length];
    Arrays.setAll(bySlot, slot -> ords[nodeAt.applyAsInt(slot)]);

    long sliced = data.alignFilePointer(ALIGNMENT);
    SlicedCodes.write(residuals, bySlot, data, abortCheck);
    return new Codes(layout, fine, sliced);
  }

  /** Writes the clusters' boxes, and copies the codes of their blocks if there are any. */
  public FieldEntry.StoredClusters clusters(
      Clusters clusters, KeyIndex keys, @Nullable IndexInput blocks) throws IOException {
    long boxes = data.alignFilePointer(ALIGNMENT);
    BlockBoxes.write(clusters, keys, data);
    long codes = data.alignFilePointer(ALIGNMENT);
    if (blocks != null) {
      data.copyBytes(blocks, blocks.length());
    }
    return new FieldEntry.StoredClusters(clusters, boxes, codes);
  }

  /** Takes the field's keys, and the subgraphs of its large partitions. */
  public PartitionColumns partitions(
      PartitionOrder order, KeyIndex tree, KeyColumns keys, List<Subgraph> subgraphs)
      throws IOException {
    IntArrayList firstBytes = IntArrayList.of(0);
    Column.Writer bytes = new Column.Writer(data, 0, 0xFF);
    for (BytesRef value : order.values()) {
      for (int i = 0; i < value.length; i++) {
        bytes.add(Byte.toUnsignedInt(value.bytes[value.offset + i]));
      }
      firstBytes.add(firstBytes.topInt() + value.length);
    }
    return new PartitionColumns(
        bytes.finish(),
        column(firstBytes.toIntArray()),
        column(order.firstSlots()),
        column(order.firstCorners()),
        column(order.nodes()),
        column(tree.size(), slot -> KeyColumns.pack(tree.key(order.nodes()[slot]), keys.ends())),
        column(order.corners().length, i -> KeyColumns.pack(order.corners()[i], keys.ends())),
        column(order.byNode()),
        subgraphs);
  }

  /** Starts the edges of a field of so many nodes. Nothing else may be written until they end. */
  public EdgeWriter edges(int size) {
    return new EdgeWriter(data, size);
  }

  /** Writes a field's subgraphs one after another, so that only one need be on the heap. */
  public static final class EdgeWriter {
    private final IndexOutput data;
    private final Column.Writer edges;
    private final ShortArrayList degrees;
    private int maxEdges;

    private EdgeWriter(IndexOutput data, int size) {
      this.data = data;
      edges = new Column.Writer(data, 0, (1L << EdgeColumns.edgeBits(size)) - 1);
      degrees = new ShortArrayList(size);
    }

    /** Appends a subgraph, which numbers its nodes from 0. */
    public void add(OnHeapGraph subgraph) throws IOException {
      int first = degrees.size();
      for (int node = 0; node < subgraph.size(); node++) {
        int[] list = subgraph.edges(node);
        degrees.add((short) list.length);
        maxEdges = Math.max(maxEdges, list.length);
        for (int edge : list) {
          edges.add(Integer.toUnsignedLong(Edge.of(first + Edge.target(edge), Edge.bits(edge))));
        }
      }
    }

    /** Takes the numbers of the shared subgraph. */
    public EdgeColumns finish(int leastWindow, int lostNodes) throws IOException {
      Column all = edges.finish();
      Column.Writer firstEdges = new Column.Writer(data, 0, all.count());
      long first = 0;
      for (int node = 0; node < degrees.size(); node++) {
        firstEdges.add(first);
        first += degrees.getShort(node);
      }
      firstEdges.add(first);
      return new EdgeColumns(maxEdges, leastWindow, lostNodes, all, firstEdges.finish());
    }
  }

  private Column column(int[] values) throws IOException {
    return column(values.length, index -> values[index]);
  }

  @FunctionalInterface
  private interface Values {
    long get(int index) throws IOException;
  }

  private Column column(int count, Values values) throws IOException {
    long min = count == 0 ? 0 : values.get(0);
    long max = min;
    for (int index = 1; index < count; index++) {
      long value = values.get(index);
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    Column.Writer column = new Column.Writer(data, min, max);
    for (int index = 0; index < count; index++) {
      column.add(values.get(index));
    }
    return column.finish();
  }
}
