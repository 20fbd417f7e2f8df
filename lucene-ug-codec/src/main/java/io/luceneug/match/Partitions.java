package io.luceneug.match;

import io.luceneug.cluster.OpenClusters;
import io.luceneug.graph.Subgraph;
import io.luceneug.keys.KeyIndex;
import io.luceneug.partition.Runs;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.PartitionColumns;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;

/** A field's partitions, which are numbered in the order of their values. For one thread. */
public final class Partitions {
  /** Stands for a value that has no partition. */
  public static final int NONE = PartitionColumns.NONE;

  private final FieldEntry entry;
  private final PartitionColumns columns;
  private final RandomAccessInput data;
  private final Runs runs;

  Partitions(FieldEntry entry, PartitionColumns columns, RandomAccessInput data) {
    this.entry = entry;
    this.columns = columns;
    this.data = data;
    runs = columns.open(data, entry.keys());
  }

  /** Returns their number, which is also that of the rest: the nodes that are in none. */
  public int count() {
    return columns.count();
  }

  /** Returns a value's partition, or {@link #NONE}. */
  public int find(BytesRef value) throws IOException {
    return columns.find(data, value);
  }

  public int partitionOf(int node) throws IOException {
    return columns.partitionOf(data, node);
  }

  /** Returns one partition's share of the stored nodes' layout. */
  public Layout layout(int partition, Layout stored) throws IOException {
    KeyIndex keys = runs.keys(partition);
    Subgraph subgraph = columns.subgraphOf(partition);
    Layout.Sliced codes = stored.slicedCodes();
    OpenClusters clusters = stored.clusters();
    EdgeColumns edges = entry.graph();
    return new Layout(
        keys,
        codes == null
            ? null
            : new Layout.Sliced(codes.blocks(), Runs.of(keys, runs.firstSlot(partition))),
        subgraph == null || clusters == null ? null : clusters.of(subgraph),
        subgraph == null || edges == null ? null : edges.open(data, List.of(subgraph)));
  }

  Runs runs() {
    return runs;
  }
}
