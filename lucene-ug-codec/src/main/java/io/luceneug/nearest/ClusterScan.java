package io.luceneug.nearest;

import io.luceneug.cluster.BlockBoxes;
import io.luceneug.cluster.BlockList;
import io.luceneug.cluster.ClusterOrder;
import io.luceneug.cluster.Clusters;
import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.estimate.BlockEstimator;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.hits.WeightedScore;
import io.luceneug.match.Layout;
import io.luceneug.match.Source;
import io.luceneug.plan.Batches;
import io.luceneug.plan.Planner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** One source's share of a {@link ClusterSearch}: it scans the blocks that the region touches. */
final class ClusterScan implements OneBitStage.Slots {
  private static final int MAX_BLOCKS = Batches.SLOTS / Clusters.BLOCK;

  final FineCodeStage stage;
  private final Source source;
  private final @Nullable VisitedSet visited;
  private final Workspace workspace;
  private final PreparedTarget target;
  private final Clusters clusters;
  private final ClusterOrder order;
  private final BlockBoxes boxes;
  private final @Nullable BlockEstimator estimator;
  private final @Nullable OneBitStage oneBit;

  /** The number of each cluster's probe, or 0. */
  private final int[] probes;

  /**
   * The clusters that wait to be scanned, and their blocks as {@link BlockBoxes#list} gives them.
   */
  private final IntArrayList taken = new IntArrayList();

  private int[] touched = new int[64];
  private int touchedCount;

  /** The place in the workspace's blocks at which the current batch begins. */
  private int batchStart;

  /** Takes the set that it shares with a walk, if there will be one. */
  ClusterScan(FineCodeStage stage, @Nullable VisitedSet visited) throws IOException {
    this.stage = stage;
    this.visited = visited;
    source = stage.source;
    workspace = stage.workspace;
    Layout layout = source.candidates().layout();
    OpenClusters open = Objects.requireNonNull(layout.clusters());
    target = Objects.requireNonNull(source.scorers().target());
    clusters = open.clusters();
    order = new ClusterOrder(clusters, target);
    probes = new int[clusters.count()];
    boxes =
        new BlockBoxes(open.data(), open.boxesOffset(), open.keys(), source.candidates().region());
    estimator =
        stage.stats.hasCodes()
            ? new BlockEstimator(open.data(), open.blocksOffset(), target, stage.roundings)
            : null;
    oneBit = estimator == null ? null : new OneBitStage(stage, estimator.errors(), this);
  }

  /**
   * Returns the score that the next cluster is ordered by, or {@link WeightedScore#NONE} at the
   * end.
   */
  double priority() {
    return order.hasNext()
        ? WeightedScore.of(target.similarity(order.priority(), 0), source.ranking().maxLogWeight())
        : WeightedScore.NONE;
  }

  /** Returns the probe of a node's cluster, or the given number if it has had none. */
  int probeOf(int node, int unprobed) {
    int probe = probes[clusters.clusterOf(node)];
    return probe == 0 ? unprobed : probe;
  }

  /** Takes the next cluster, and returns false if it has no match and so is no probe. */
  boolean takeNext(int probe) throws IOException {
    int cluster = order.next();
    return order.isOutOfReach(cluster, target.minRawScore(stage.minUsefulSimilarity()))
        || take(cluster, probe);
  }

  /** Takes the clusters that could hold a hit, and returns how many probes they are. */
  int takeWithinReach(int firstProbe) throws IOException {
    int[] found = workspace.ids(clusters.count());
    int count =
        order.takeWithinReach(
            target.minRawScore(stage.minCompetitiveSimilarity()),
            stage.planner.parameters().clusterConfidence(),
            Planner.dimensionsInCluster(source.scorers().field().getVectorDimension()),
            found);
    int probe = firstProbe;
    for (int i = 0; i < count; i++) {
      probe += take(found[i], probe) ? 1 : 0;
    }
    return probe - firstProbe;
  }

  private boolean take(int cluster, int probe) throws IOException {
    int from = clusters.firstBlock(cluster);
    int to = clusters.firstBlock(cluster + 1);
    int before = touchedCount;
    touched = ArrayUtil.grow(touched, before + to - from);
    touchedCount = boxes.list(from, to, touched, before);
    if (touchedCount == before) {
      return false;
    }
    probes[cluster] = probe;

    taken.add(cluster);
    if (estimator != null) {
      int first = touched[before] >> 1;
      estimator.prefetch(first, (touched[touchedCount - 1] >> 1) - first + 1);
    }
    return true;
  }

  /** Scans the clusters that were taken, and returns false if the budget has ended the search. */
  boolean scanTaken() throws IOException {
    if (taken.isEmpty()) {
      return true;
    }
    BlockList blocks = workspace.blocks;
    blocks.size = 0;
    double maxVariance = 0;
    for (int i = 0, next = 0; i < taken.size(); i++) {
      int cluster = taken.getInt(i);
      float baseScore = order.baseScore(cluster);
      int from = 2 * clusters.firstBlock(cluster);
      int to = 2 * clusters.firstBlock(cluster + 1);
      for (; next < touchedCount && touched[next] >= from && touched[next] < to; next++) {
        blocks.add(clusters, cluster, touched[next] >> 1, baseScore, (touched[next] & 1) != 0);
      }
      maxVariance = Math.max(maxVariance, order.variance(cluster));
    }
    boolean whole =
        (estimator == null || oneBit == null)
            ? list(blocks)
            : estimate(blocks, estimator, oneBit, maxVariance);
    for (int i = 0; visited != null && i < taken.size(); i++) {
      visited.addAll(clusters.firstNode(taken.getInt(i)), clusters.firstNode(taken.getInt(i) + 1));
    }
    taken.clear();
    touchedCount = 0;
    return whole;
  }

  /** See {@link OneBitStage#finish}. */
  boolean finish() throws IOException {
    return oneBit != null && oneBit.finish();
  }

  private boolean estimate(
      BlockList blocks, BlockEstimator estimator, OneBitStage oneBit, double maxVariance)
      throws IOException {
    for (batchStart = 0; batchStart < blocks.size; batchStart += MAX_BLOCKS) {
      if (source.budget().isSpent()) {
        return false;
      }
      int slots =
          blocks.estimate(
              batchStart,
              Math.min(blocks.size, batchStart + MAX_BLOCKS),
              estimator,
              workspace.buffer(estimator.bufferBytes()),
              workspace.estimates);
      source.work().codes += slots;
      if (!oneBit.select(slots, maxVariance)) {
        return false;
      }
    }
    return true;
  }

  /** Without codes, every match goes on to be scored. */
  private boolean list(BlockList blocks) throws IOException {
    int[] nodes = workspace.ids(blocks.size * Clusters.BLOCK);
    int count = 0;
    for (int place = 0; place < blocks.size; place++) {
      for (int i = 0, node = blocks.firstNodes[place]; i < blocks.sizes[place]; i++, node++) {
        nodes[count] = node;
        count += visited == null ? 1 : visited.unvisited(node);
      }
    }
    return stage.addMatches(nodes, source.candidates().keepMatches(nodes, count));
  }

  @Override
  public int idOf(int slot) {
    int place = batchStart + slot / Clusters.BLOCK;
    int node = workspace.blocks.firstNodes[place] + slot % Clusters.BLOCK;
    return workspace.blocks.mixed[place] ? ~node : node;
  }

  @Override
  public int nodeOf(int id) {
    return id;
  }

  @Override
  public long keyOf(int id) throws IOException {
    return source.candidates().layout().keys().key(id);
  }

  @Override
  public boolean isVisited(int slot) {
    int id = idOf(slot);
    return visited != null && visited.contains(id ^ (id >> 31));
  }
}
