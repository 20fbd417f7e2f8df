package io.luceneug.nearest;

import io.luceneug.cluster.BlockBoxes;
import io.luceneug.cluster.BlockList;
import io.luceneug.cluster.ClusterOrder;
import io.luceneug.cluster.Clusters;
import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.BlockEstimator;
import io.luceneug.codes.Closeness;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Region;
import io.luceneug.nearest.hits.Rank;
import io.luceneug.nearest.source.Layout;
import io.luceneug.nearest.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** One source's share of a {@link ClusterSearch}: it scans the blocks that the region touches. */
final class ClusterScan implements Sieve.Slots {
  /** Blocks that are sifted together. More find a good floor sooner, and outgrow the cache. */
  private static final int MAX_BLOCKS = 256;

  private final Source source;
  private final SecondLook look;
  private final @Nullable Marks marks;
  private final Workspace workspace;
  private final Closeness closeness;
  private final Clusters clusters;
  private final ClusterOrder order;
  private final BlockBoxes boxes;
  private final @Nullable BlockEstimator estimator;
  private final @Nullable Sieve sieve;

  /** Each cluster's turn, or 0. */
  private final int[] turns;

  /**
   * The clusters that wait to be scanned, and their blocks as {@link BlockBoxes#list} gives them.
   */
  private final IntArrayList taken = new IntArrayList();

  private int[] touched = new int[64];
  private int touchedCount;

  /** The place in the workspace's blocks at which the batch that is being sifted begins. */
  private int batchStart;

  /** Takes the marks that it shares with a walk, if there will be one. */
  ClusterScan(
      Source source, SecondLook look, @Nullable Marks marks, StopRule rule, Workspace workspace)
      throws IOException {
    this.source = source;
    this.look = look;
    this.marks = marks;
    this.workspace = workspace;
    Layout layout = source.candidates().layout();
    OpenClusters open = Objects.requireNonNull(layout.clusters());
    closeness = Objects.requireNonNull(source.scorers().closeness());
    clusters = open.clusters();
    order = new ClusterOrder(clusters, closeness);
    turns = new int[clusters.count()];
    boxes =
        new BlockBoxes(
            open.data(), open.boxesOffset(), layout.keys(), source.candidates().region());
    estimator =
        source.scorers().fineLayout() == null
            ? null
            : new BlockEstimator(open.data(), open.blocksOffset(), closeness);
    sieve =
        estimator == null
            ? null
            : new Sieve(source, estimator.errors(), this, look, rule, workspace);
  }

  Source source() {
    return source;
  }

  /** Returns the rank that the next cluster is ordered by, or {@link Rank#NONE} if none is left. */
  double priority() {
    return order.hasNext()
        ? Rank.of(closeness.similarity(order.priority(), 0), source.ranking().leastHalvings())
        : Rank.NONE;
  }

  /** Returns the turn of a node's cluster. */
  int turnOf(int node, int present) {
    int turn = turns[clusters.clusterOf(node)];
    return turn == 0 ? StopRule.turnOfWalked(present) : turn;
  }

  /** Takes the next cluster, and returns false if it has no match and so takes no turn. */
  boolean takeNext(int turn) throws IOException {
    return take(order.next(), turn);
  }

  /** Takes the clusters that could reach the floor, and returns how many turns they have taken. */
  int takeWithinReach(int firstTurn, float confidence) throws IOException {
    int[] found = workspace.ids(clusters.count());
    int count =
        order.takeWithinReach(
            closeness.cut(look.possible()),
            confidence,
            source.scorers().field().getVectorDimension(),
            found);
    int turn = firstTurn;
    for (int i = 0; i < count; i++) {
      turn += take(found[i], turn) ? 1 : 0;
    }
    return turn - firstTurn;
  }

  private boolean take(int cluster, int turn) throws IOException {
    int from = clusters.firstBlock(cluster);
    int to = clusters.firstBlock(cluster + 1);
    int before = touchedCount;
    touched = ArrayUtil.grow(touched, before + to - from);
    touchedCount = boxes.list(from, to, touched, before);
    if (touchedCount == before) {
      return false;
    }
    turns[cluster] = turn;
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
    double exposure = 0;
    for (int i = 0, next = 0; i < taken.size(); i++) {
      int cluster = taken.getInt(i);
      float share = order.share(cluster);
      int from = 2 * clusters.firstBlock(cluster);
      int to = 2 * clusters.firstBlock(cluster + 1);
      for (; next < touchedCount && touched[next] >= from && touched[next] < to; next++) {
        blocks.add(clusters, cluster, touched[next] >> 1, share, (touched[next] & 1) != 0);
      }
      exposure = Math.max(exposure, order.exposure(cluster));
    }
    boolean whole =
        (estimator == null || sieve == null)
            ? list(blocks)
            : sift(blocks, estimator, sieve, exposure);
    for (int i = 0; marks != null && i < taken.size(); i++) {
      marks.markAll(clusters.firstNode(taken.getInt(i)), clusters.firstNode(taken.getInt(i) + 1));
    }
    taken.clear();
    touchedCount = 0;
    return whole;
  }

  /** See {@link Sieve#finish}. */
  boolean finish() throws IOException {
    return sieve != null && sieve.finish();
  }

  private boolean sift(BlockList blocks, BlockEstimator estimator, Sieve sieve, double exposure)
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
      if (!sieve.sift(slots, exposure)) {
        return false;
      }
    }
    return true;
  }

  /** Without codes, every match gets its second look. */
  private boolean list(BlockList blocks) throws IOException {
    KeyIndex keys = source.candidates().layout().keys();
    Region region = source.candidates().region();
    int[] nodes = workspace.ids(blocks.size * Clusters.BLOCK);
    int count = 0;
    for (int place = 0; place < blocks.size; place++) {
      for (int i = 0, node = blocks.firstNodes[place]; i < blocks.sizes[place]; i++, node++) {
        nodes[count] = node;
        count += (marks != null && marks.isMarked(node)) ? 0 : region.admitted(keys.key(node));
      }
    }
    return look.addMatches(nodes, count);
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
  public boolean isKnown(int slot) {
    int id = idOf(slot);
    return marks != null && marks.isMarked(id ^ (id >> 31));
  }
}
