package io.luceneug.segment;

import io.luceneug.cluster.Clustering;
import io.luceneug.codes.Codes;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Residuals;
import io.luceneug.graph.Edge;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.partition.PartitionOrder;
import io.luceneug.partition.Partitioning;
import io.luceneug.schema.VectorChecks;
import io.luceneug.sets.KeySets;
import io.luceneug.store.DataWriter;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.EndpointColumn;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.KeyColumns;
import io.luceneug.store.PartitionColumns;
import io.luceneug.store.SetColumns;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SortedSetDocValues;
import org.jspecify.annotations.Nullable;

/**
 * Builds and writes one field's keys, codes, clusters and graph, from a new segment's finished flat
 * vectors.
 */
final class FieldBuild {
  private static final String INFO_COMPONENT = "UG";

  private final FormatOptions options;
  private final SegmentWriteState state;
  private final KnnVectorsReader flat;
  private final FieldInfo info;
  private final KnnVectorValues vectors;
  private final FieldIntervals intervals;
  private final @Nullable MergeState merge;

  /**
   * The vectors as nodes: by cluster, or else in the key tree's order.
   *
   * @param ords each node's ordinal
   * @param tree over the nodes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Numbering(
      int[] ords,
      KeyTree tree,
      KeyColumns keys,
      @Nullable SetColumns sets,
      @Nullable GraphBuild graph) {
    int[] nodes() {
      return inverse(ords);
    }
  }

  /**
   * Prepares a build.
   *
   * @param flat the segment's full vectors
   * @param merge the merge that makes the segment, or null at flush
   */
  FieldBuild(
      FormatOptions options,
      SegmentWriteState state,
      KnnVectorsReader flat,
      FieldInfo info,
      FieldIntervals intervals,
      @Nullable MergeState merge)
      throws IOException {
    this.options = options;
    this.state = state;
    this.flat = flat;
    this.info = info;
    this.intervals = intervals;
    this.merge = merge;
    vectors = FlatVectors.values(flat, info);
    if (vectors.size() > Edge.MAX_NODES) {
      throw VectorChecks.refuse(
          info.name,
          "a segment holds at most "
              + Edge.MAX_NODES
              + " vectors, not "
              + vectors.size()
              + "; merge to more segments");
    }
  }

  /**
   * Writes the field's data, and logs one line unless the field gets only its keys.
   *
   * @param keyword the doc values to partition by, if any
   */
  FieldEntry write(DataWriter data, @Nullable SortedSetDocValues keyword) throws IOException {
    long began = System.nanoTime();
    long offset = data.data().getFilePointer();
    Residuals residuals =
        options.isTiny(vectors.size())
            ? null
            : Residuals.of(vectors, info.getVectorSimilarityFunction());
    Partitioning partitioning = keyword == null ? null : Partitioning.of(vectors, keyword);
    Numbering numbering = number(data, residuals, partitioning);
    FieldEntry.Ordinals ordinals = data.ordinals(numbering.ords, numbering.nodes());
    PartitionOrder order =
        partitioning == null
            ? null
            : PartitionOrder.of(partitioning, numbering.ords, numbering.tree);
    FineLayout layout = options.fineLayout(vectors.size(), vectors.dimension());
    Codes codes =
        residuals == null || layout == null
            ? null
            : data.codes(
                residuals,
                layout,
                numbering.ords,
                order == null ? numbering.tree::nodeAt : slot -> order.nodes()[slot],
                this::checkAborted);
    FieldEntry.StoredClusters clusters = null;
    EdgeColumns edges = null;
    GraphBuild graph = numbering.graph;
    if (residuals != null && graph != null) {
      Clustering clustering = graph.clustering();
      // The graph is built from the blocks, and the data file cannot be read until it is closed.
      try (TemporaryFile blocks =
          codes == null
              ? null
              : TemporaryFile.of(
                  state, out -> clustering.writeBlocks(residuals, out, this::checkAborted))) {
        clusters =
            data.clusters(
                clustering.clusters(), numbering.tree, blocks == null ? null : blocks.body());
        if (options.wantsGraph(vectors.size())) {
          edges =
              graph.writeEdges(data, numbering.tree, numbering::nodes, blocks, intervals.revised());
        }
      }
    }
    PartitionColumns partitions =
        order == null
            ? null
            : data.partitions(
                order,
                numbering.tree,
                numbering.keys,
                graph == null ? List.of() : graph.ofPartitions());
    FieldEntry entry =
        new FieldEntry(
            intervals.companion() != null,
            intervals.held(),
            numbering.keys,
            numbering.sets,
            ordinals,
            residuals == null ? null : residuals.origin(),
            codes,
            clusters,
            edges,
            options.partitionField(),
            partitions,
            data.data().getFilePointer() - offset);
    if (residuals != null && state.infoStream.isEnabled(INFO_COMPONENT)) {
      state.infoStream.message(INFO_COMPONENT, describe(entry, graph, System.nanoTime() - began));
    }
    return entry;
  }

  /**
   * Writes the endpoints and the keys. The endpoints then take no heap while the graph is built.
   */
  private Numbering number(
      DataWriter data, @Nullable Residuals residuals, @Nullable Partitioning partitioning)
      throws IOException {
    FieldIntervals.Joined joined = intervals.join(vectors);
    RankedIntervals ranked = joined.single();
    EndpointColumn starts = data.endpoints(ranked.starts());
    EndpointColumn ends = data.endpoints(ranked.ends());
    KeyTree byOrd = new KeyTree(ranked.keys());
    GraphBuild graph = null;
    int[] ords;
    if (residuals != null && options.wantsClusters(byOrd.size())) {
      graph = new GraphBuild(options, flat, info, residuals, ranked.keys(), partitioning, merge);
      ords = graph.clustering().ords();
    } else {
      ords = new int[byOrd.size()];
      Arrays.setAll(ords, byOrd::nodeAt);
    }
    KeyTree tree = byOrd.renumbered(inverse(ords));
    KeyColumns keys = data.keys(starts, ends, tree);
    KeySets sets = joined.rankSets(info.name, ords);
    SetColumns stored = sets == null ? null : data.sets(sets, ords.length);
    if (stored != null) {
      stored.noteIn(state.segmentInfo);
    }
    return new Numbering(ords, tree, keys, stored, graph);
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  private void checkAborted() throws IOException {
    if (merge != null) {
      merge.checkAborted();
    }
  }

  private String describe(FieldEntry entry, @Nullable GraphBuild build, long nanos) {
    PartitionColumns partitions = entry.partitions();
    EdgeColumns graph = entry.graph();
    FieldEntry.StoredClusters clusters = entry.clusters();
    return String.format(
        Locale.ROOT,
        "built graph: field=%s intervals=%b nodes=%d clusters=%d reused=%d guided=%d distances=%d meanDegree=%.1f maxDegree=%d bytes=%d codeBytes=%d millis=%d partitions=%d",
        info.name,
        entry.coversIntervals(),
        entry.size(),
        clusters == null ? 0 : clusters.clusters().count(),
        build == null ? 0 : build.completeNodes,
        build == null ? 0 : build.guidedNodes,
        build == null ? 0 : build.distances,
        graph == null ? 0 : graph.edges().count() / (double) entry.size(),
        graph == null ? 0 : graph.maxEdges(),
        entry.bytes(),
        entry.codeBytes(),
        TimeUnit.NANOSECONDS.toMillis(nanos),
        partitions == null ? 0 : partitions.count());
  }
}
