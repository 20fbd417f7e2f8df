package io.luceneug.segment;

import io.luceneug.cluster.ClusterNeighbors;
import io.luceneug.cluster.Clustering;
import io.luceneug.codes.Residuals;
import io.luceneug.graph.Neighbors;
import io.luceneug.graph.Subgraph;
import io.luceneug.graph.construction.Construction;
import io.luceneug.graph.construction.Workers;
import io.luceneug.keys.KeyTree;
import io.luceneug.partition.Partitioning;
import io.luceneug.scale.IntervalList;
import io.luceneug.store.DataWriter;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.FlatVectors;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * Builds one field's clusters, and then its edges. Each large partition gets its own, as a {@link
 * Subgraph}, and all other vectors share the last.
 */
final class GraphBuild {
  private final FormatOptions options;
  private final KnnVectorsReader flat;
  private final FieldInfo info;
  private final Residuals residuals;
  private final @Nullable MergeState merge;
  private final IORunnable abortCheck;
  private final List<Subgraph> subgraphs = new ArrayList<>();
  private final Clustering clustering;

  /** What the build has done, for the log. */
  long distances;

  int completeNodes;
  int guidedNodes;

  /**
   * Makes the clusters.
   *
   * @param keys by ordinal
   * @param merge the merge that makes the segment, or null at flush
   */
  GraphBuild(
      FormatOptions options,
      KnnVectorsReader flat,
      FieldInfo info,
      Residuals residuals,
      long[] keys,
      @Nullable Partitioning partitioning,
      @Nullable MergeState merge)
      throws IOException {
    this.options = options;
    this.flat = flat;
    this.info = info;
    this.residuals = residuals;
    this.merge = merge;
    abortCheck = merge == null ? () -> {} : merge::checkAborted;
    int[] sizes = partitioning == null ? new int[0] : partitioning.sizes();
    for (int partition = 0; partition < sizes.length - 1; partition++) {
      if (options.wantsSubgraph(sizes[partition])) {
        addSubgraph(partition, sizes[partition]);
      }
    }
    boolean anyLarge = !subgraphs.isEmpty();
    if (nodesSoFar() < keys.length) {
      addSubgraph(Subgraph.SHARED, keys.length - nodesSoFar());
    }
    clustering =
        partitioning != null && anyLarge
            ? clusterEach(partitioning, keys)
            : cluster(residuals, keys, null);
  }

  Clustering clustering() {
    return clustering;
  }

  /** Returns the subgraphs of the large partitions, as {@link #writeEdges} left them. */
  List<Subgraph> ofPartitions() {
    return subgraphs.stream().filter(one -> one.partition() != Subgraph.SHARED).toList();
  }

  /**
   * Builds and writes the edges.
   *
   * @param tree over the nodes
   * @param nodes each ordinal's node
   * @param blocks the clusters' blocks, if the field has codes
   * @param revised the intervals that a merge builds in, by document
   */
  EdgeColumns writeEdges(
      DataWriter data,
      KeyTree tree,
      Supplier<int[]> nodes,
      @Nullable TemporaryFile blocks,
      Int2ObjectMap<IntervalList> revised)
      throws IOException {
    Construction construction = options.construction();
    MergeInputs inputs =
        merge != null && construction.inherits()
            ? MergeInputs.of(
                merge, info, FlatVectors.values(flat, info), nodes.get(), subgraphs, revised)
            : MergeInputs.NONE;
    DataWriter.EdgeWriter edges = data.edges(tree.size());
    for (int i = 0; i < subgraphs.size(); i++) {
      Subgraph one = subgraphs.get(i);
      MergeInputs.Share share = inputs.shareOf(one);
      List<VectorPairScorer> scorers = new ArrayList<>();
      edges.add(
          construction.build(treeOf(one, tree), workers(one, blocks, scorers), share.graphs()));
      subgraphs.set(
          i,
          new Subgraph(
              one.partition(), one.firstNode(), one.size(), one.leastWindow(), share.lostNodes()));
      distances += scorers.stream().mapToLong(VectorPairScorer::scored).sum();
      completeNodes += share.completeNodes();
      guidedNodes += share.guidedNodes();
    }
    Subgraph last = subgraphs.getLast();
    return last.partition() == Subgraph.SHARED
        ? edges.finish(last.leastWindow(), last.lostNodes())
        : edges.finish(0, 0);
  }

  private void addSubgraph(int partition, int size) {
    subgraphs.add(
        new Subgraph(partition, nodesSoFar(), size, options.construction().leastWindow(size), 0));
  }

  private int nodesSoFar() {
    return subgraphs.isEmpty() ? 0 : subgraphs.getLast().endNode();
  }

  private Clustering clusterEach(Partitioning partitioning, long[] keys) throws IOException {
    int[] places = new int[partitioning.count() + 1];
    Arrays.fill(places, subgraphs.size() - 1);
    List<int[]> members = new ArrayList<>();
    for (Subgraph subgraph : subgraphs) {
      if (subgraph.partition() != Subgraph.SHARED) {
        places[subgraph.partition()] = members.size();
      }
      members.add(new int[subgraph.size()]);
    }
    int[] filled = new int[members.size()];
    for (int ord = 0; ord < keys.length; ord++) {
      int place = places[partitioning.byOrd()[ord]];
      members.get(place)[filled[place]++] = ord;
    }
    List<Clustering> parts = new ArrayList<>();
    for (int[] ords : members) {
      int partition = subgraphs.get(parts.size()).partition();
      parts.add(
          cluster(
              residuals.only(ords),
              Arrays.stream(ords).mapToLong(ord -> keys[ord]).toArray(),
              partition == Subgraph.SHARED ? null : partitioning.values().get(partition)));
    }
    return Clustering.join(parts, members, residuals.origin());
  }

  /** Clusters the vectors of the partition that has a value, or for null the shared ones. */
  private Clustering cluster(Residuals members, long[] keys, @Nullable BytesRef value)
      throws IOException {
    int size = options.clusterSize(keys.length);
    List<float[]> seeds =
        merge == null ? List.of() : MergeInputs.centroids(merge, info, value, members.origin());
    boolean rewrite = merge != null && merge.liveDocs.length == 1 && merge.liveDocs[0] == null;
    return rewrite
        ? Clustering.again(members, keys, size, seeds, abortCheck)
        : Clustering.of(members, keys, size, seeds, abortCheck);
  }

  /** Returns a tree over a subgraph's keys, which numbers its nodes from 0. */
  private static KeyTree treeOf(Subgraph subgraph, KeyTree whole) {
    return subgraph.size() == whole.size()
        ? whole
        : new KeyTree(
            IntStream.range(subgraph.firstNode(), subgraph.endNode())
                .mapToLong(whole::key)
                .toArray());
  }

  /** Makes a subgraph's workers, and lists their scorers. The executor limits their threads. */
  private Workers workers(
      Subgraph subgraph, @Nullable TemporaryFile blocks, List<VectorPairScorer> scorers)
      throws IOException {
    Executor executor = merge == null ? options.flushExecutor() : merge.intraMergeTaskExecutor;
    List<Neighbors> neighbors = new ArrayList<>();
    for (int i = 0; i < (executor == null ? 1 : Runtime.getRuntime().availableProcessors()); i++) {
      scorers.add(
          new VectorPairScorer(
              FlatVectors.values(flat, info),
              info.getVectorSimilarityFunction(),
              clustering.ords(),
              subgraph.firstNode()));
      neighbors.add(
          new ClusterNeighbors(
              info,
              residuals.copy(),
              clustering,
              subgraph,
              blocks == null ? null : blocks.randomAccess()));
    }
    return new Workers(scorers, neighbors, executor == null ? Runnable::run : executor, abortCheck);
  }
}
