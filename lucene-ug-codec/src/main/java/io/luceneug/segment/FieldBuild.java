package io.luceneug.segment;

import io.luceneug.cluster.ClusterNeighbors;
import io.luceneug.cluster.Clustering;
import io.luceneug.codes.Codes;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Residuals;
import io.luceneug.graph.Edge;
import io.luceneug.graph.Neighbors;
import io.luceneug.graph.construction.Construction;
import io.luceneug.graph.construction.OnHeapGraph;
import io.luceneug.graph.construction.Workers;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.schema.VectorChecks;
import io.luceneug.sets.KeySets;
import io.luceneug.store.Column;
import io.luceneug.store.DataWriter;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.KeyColumns;
import io.luceneug.store.SetColumns;
import io.luceneug.store.TemporaryFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentWriteState;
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
  private final List<VectorPairScorer> scorers = new ArrayList<>();
  private MergeInputs inputs = MergeInputs.NONE;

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
      @Nullable Clustering clustering) {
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

  /** Writes the field's data, and logs one line unless the field gets only its keys. */
  FieldEntry write(DataWriter data) throws IOException {
    long began = System.nanoTime();
    long offset = data.data().getFilePointer();
    Residuals residuals =
        options.isTiny(vectors.size())
            ? null
            : Residuals.of(vectors, info.getVectorSimilarityFunction());
    Numbering numbering = number(data, residuals);
    FieldEntry.Ordinals ordinals = data.ordinals(numbering.ords, numbering.nodes());
    FineLayout layout = options.fineLayout(vectors.size(), vectors.dimension());
    Codes codes =
        residuals == null || layout == null
            ? null
            : data.codes(residuals, layout, numbering.ords, numbering.tree, this::checkAborted);
    FieldEntry.StoredClusters clusters = null;
    EdgeColumns graph = null;
    Clustering clustering = numbering.clustering;
    if (residuals != null && clustering != null) {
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
          OnHeapGraph built = buildGraph(numbering, workers(residuals, clustering, blocks));
          graph = data.graph(built, inputs.lostNodes());
        }
      }
    }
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
            graph,
            data.data().getFilePointer() - offset);
    if (residuals != null && state.infoStream.isEnabled(INFO_COMPONENT)) {
      state.infoStream.message(INFO_COMPONENT, describe(entry, System.nanoTime() - began));
    }
    return entry;
  }

  /**
   * Writes the endpoints and the keys. The endpoints then take no heap while the graph is built.
   */
  private Numbering number(DataWriter data, @Nullable Residuals residuals) throws IOException {
    FieldIntervals.Joined joined = intervals.join(vectors);
    RankedIntervals ranked = joined.single();
    Column starts = data.endpoints(ranked.starts());
    Column ends = data.endpoints(ranked.ends());
    KeyTree byOrd = new KeyTree(ranked.keys());
    Clustering clustering = null;
    int[] ords;
    if (residuals != null && options.wantsClusters(byOrd.size())) {
      int size = options.clusterSize(byOrd.size());
      List<float[]> seeds =
          merge == null ? List.of() : MergeInputs.centroids(merge, info, residuals.origin());
      boolean rewrite = merge != null && merge.liveDocs.length == 1 && merge.liveDocs[0] == null;
      clustering =
          rewrite
              ? Clustering.again(residuals, ranked.keys(), size, seeds, this::checkAborted)
              : Clustering.of(residuals, ranked.keys(), size, seeds, this::checkAborted);
      ords = clustering.ords();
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
    return new Numbering(ords, tree, keys, stored, clustering);
  }

  private OnHeapGraph buildGraph(Numbering numbering, Workers workers) throws IOException {
    Construction construction = options.construction();
    if (merge != null && construction.inherits()) {
      inputs =
          MergeInputs.of(
              merge,
              info,
              vectors,
              numbering.nodes(),
              construction.leastWindow(vectors.size()),
              intervals.revised());
    }
    return construction.build(numbering.tree, workers, inputs.graphs());
  }

  /** The executor limits their threads. */
  private Workers workers(
      Residuals residuals, Clustering clustering, @Nullable TemporaryFile blocks)
      throws IOException {
    Executor executor = merge == null ? options.flushExecutor() : merge.intraMergeTaskExecutor;
    List<Neighbors> neighbors = new ArrayList<>();
    for (int i = 0; i < (executor == null ? 1 : Runtime.getRuntime().availableProcessors()); i++) {
      scorers.add(
          new VectorPairScorer(
              FlatVectors.values(flat, info),
              info.getVectorSimilarityFunction(),
              clustering.ords()));
      neighbors.add(
          new ClusterNeighbors(
              info, residuals.copy(), clustering, blocks == null ? null : blocks.randomAccess()));
    }
    return new Workers(
        scorers, neighbors, executor == null ? Runnable::run : executor, this::checkAborted);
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

  private String describe(FieldEntry entry, long nanos) {
    EdgeColumns graph = entry.graph();
    FieldEntry.StoredClusters clusters = entry.clusters();
    return String.format(
        Locale.ROOT,
        "built graph: field=%s intervals=%b nodes=%d clusters=%d reused=%d guided=%d distances=%d meanDegree=%.1f maxDegree=%d bytes=%d codeBytes=%d millis=%d",
        info.name,
        entry.coversIntervals(),
        entry.size(),
        clusters == null ? 0 : clusters.clusters().count(),
        inputs.completeNodes(),
        inputs.guidedNodes(),
        scorers.stream().mapToLong(VectorPairScorer::scored).sum(),
        graph == null ? 0 : graph.edges().count() / (double) entry.size(),
        graph == null ? 0 : graph.maxEdges(),
        entry.bytes(),
        entry.codeBytes(),
        TimeUnit.NANOSECONDS.toMillis(nanos));
  }
}
