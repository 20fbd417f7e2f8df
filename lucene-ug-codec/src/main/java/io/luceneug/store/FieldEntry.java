package io.luceneug.store;

import io.luceneug.cluster.Clusters;
import io.luceneug.codes.Codes;
import io.luceneug.codes.Origin;
import io.luceneug.codes.kernel.BitPlanes;
import io.luceneug.graph.Subgraph;
import io.luceneug.keys.Key;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * The metadata of one field, whichever version of the format wrote it.
 *
 * @param coversIntervals whether the writer was given the field's intervals; if not, every node has
 *     {@link Key#NONE}
 * @param holdsCompanion whether the keys stand for the companion's vectors, which are then not
 *     stored
 * @param sets null unless some node has several intervals; such a node has {@link Key#NONE}
 * @param ordinals null if each node's number is its vector's ordinal
 * @param origin null if there are neither codes nor clusters
 * @param partitionField the keyword field that the writer was to partition by, if any
 * @param partitions null if there are none
 * @param bytes the length of all that the field has in the data file
 */
public record FieldEntry(
    boolean coversIntervals,
    boolean holdsCompanion,
    KeyColumns keys,
    @Nullable SetColumns sets,
    @Nullable Ordinals ordinals,
    @Nullable Origin origin,
    @Nullable Codes codes,
    @Nullable StoredClusters clusters,
    @Nullable EdgeColumns graph,
    @Nullable String partitionField,
    @Nullable PartitionColumns partitions,
    long bytes) {

  /**
   * Maps between nodes and the ordinals of their vectors.
   *
   * @param ords each node's ordinal
   * @param nodes each ordinal's node
   */
  public record Ordinals(Column ords, Column nodes) {}

  /**
   * The clusters, and where their blocks lie.
   *
   * @param blocksOffset that of the blocks' codes, if the field has codes
   */
  public record StoredClusters(Clusters clusters, long boxesOffset, long blocksOffset) {}

  /** Returns the number of nodes. */
  public int size() {
    return keys.size();
  }

  /** Returns the same field with partitions, which versions before 3 lack. */
  FieldEntry partitionedBy(String field, @Nullable PartitionColumns columns) {
    return new FieldEntry(
        coversIntervals,
        holdsCompanion,
        keys,
        sets,
        ordinals,
        origin,
        codes,
        clusters,
        graph,
        field,
        columns,
        bytes);
  }

  /** Returns the parts of the graph, which hold all nodes between them, or none without a graph. */
  public List<Subgraph> subgraphs() {
    List<Subgraph> all = new ArrayList<>(partitions == null ? List.of() : partitions.subgraphs());
    int first = all.isEmpty() ? 0 : all.getLast().endNode();
    if (graph != null && first < size()) {
      all.add(
          new Subgraph(
              Subgraph.SHARED, first, size() - first, graph.leastWindow(), graph.lostNodes()));
    }
    return all;
  }

  public int ordOf(RandomAccessInput data, int node) throws IOException {
    return ordinals == null ? node : keys.checked(data, ordinals.ords.get(data, node));
  }

  public int nodeOf(RandomAccessInput data, int ord) throws IOException {
    return ordinals == null ? ord : keys.checked(data, ordinals.nodes.get(data, ord));
  }

  /** Returns the length of all the field's codes. */
  public long codeBytes() {
    if (codes == null) {
      return 0;
    }
    int blocks = clusters == null ? 0 : clusters.clusters.blocks();
    return codes.fineBytes(size())
        + codes.slicedBytes(size())
        + (long) blocks * BitPlanes.blockBytes(codes.layout().dimension());
  }
}
