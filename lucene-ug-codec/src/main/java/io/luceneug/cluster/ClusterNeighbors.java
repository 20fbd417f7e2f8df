package io.luceneug.cluster;

import io.luceneug.codes.Residuals;
import io.luceneug.codes.estimate.BlockEstimator;
import io.luceneug.codes.estimate.Estimates;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.codes.estimate.Roundings;
import io.luceneug.graph.Neighbors;
import io.luceneug.graph.Subgraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes near a node by scanning the clusters nearest to it. The nodes of one cluster scan
 * much the same blocks, which then lie in the processor's cache. For one thread.
 */
public final class ClusterNeighbors implements Neighbors {
  /** One cluster is scanned for this many neighbours wanted. */
  private static final int WANTED_PER_CLUSTER = 6;

  /** However small the clusters are, this many nodes are scanned for each neighbour wanted. */
  private static final int SCANNED_PER_WANTED = 8;

  /** 1-bit codes rank coarsely, so this many are passed on for each neighbour wanted. */
  private static final float PASSED_PER_WANTED = 1.75f;

  private final FieldInfo field;
  private final Residuals residuals;
  private final Clustering clustering;
  private final Clusters clusters;
  private final int firstNode;
  private final @Nullable RandomAccessInput codes;
  private final BlockList list = new BlockList();
  private int lastCluster;
  private byte[] buffer = BytesRef.EMPTY_BYTES;
  private final Estimates estimates = new Estimates();

  /**
   * Prepares to search a subgraph, whose nodes it numbers from 0.
   *
   * @param codes the clusters' blocks, or null to pass on every node that is scanned
   */
  public ClusterNeighbors(
      FieldInfo field,
      Residuals residuals,
      Clustering clustering,
      Subgraph subgraph,
      @Nullable RandomAccessInput codes) {
    this.field = field;
    this.residuals = residuals;
    this.clustering = clustering;
    this.codes = codes;
    clusters = clustering.clusters().of(subgraph);
    firstNode = subgraph.firstNode();
  }

  @Override
  public void find(int node, int wanted, IntArrayList out) throws IOException {
    float[] target = residuals.get(clustering.ords()[firstNode + node]);
    VectorUtil.add(target, residuals.origin().mean());
    PreparedTarget prepared = PreparedTarget.of(field, target, residuals.origin());
    if (prepared == null) {
      return;
    }
    listBlocks(wanted, new ClusterOrder(clusters, prepared));
    if (codes == null) {
      for (int place = 0; place < list.size; place++) {
        for (int i = 0; i < list.sizes[place]; i++) {
          out.add(list.firstNodes[place] + i - firstNode);
        }
      }
      return;
    }
    BlockEstimator estimator = new BlockEstimator(codes, 0, prepared, new Roundings());
    buffer = ArrayUtil.growNoCopy(buffer, estimator.bufferBytes());
    int slots = list.estimate(0, list.size, estimator, buffer, estimates);
    int passed = (int) (PASSED_PER_WANTED * wanted);
    int count = estimates.select(slots, estimates.aboutNthBest(slots, passed));
    // Copies of one vector all tie. Each takes other ones of them, so that all are linked.
    int stride = Math.max(1, count / passed);
    for (int i = node % stride; i < count; i += stride) {
      int slot = estimates.selected[i];
      out.add(list.firstNodes[slot / Clusters.BLOCK] + slot % Clusters.BLOCK - firstNode);
    }
  }

  @Override
  public boolean areTogether(int node, int other) {
    if (!isInLastCluster(node)) {
      lastCluster = clusters.clusterOf(firstNode + node);
    }
    return isInLastCluster(other);
  }

  private boolean isInLastCluster(int node) {
    return firstNode + node >= clusters.firstNode(lastCluster)
        && firstNode + node < clusters.firstNode(lastCluster + 1);
  }

  private void listBlocks(int wanted, ClusterOrder order) {
    list.size = 0;

    for (int taken = 0;
        order.hasNext()
            && (taken * WANTED_PER_CLUSTER < wanted
                || list.size * Clusters.BLOCK < wanted * SCANNED_PER_WANTED);
        taken++) {
      int cluster = order.next();
      for (int block = clusters.firstBlock(cluster);
          block < clusters.firstBlock(cluster + 1);
          block++) {
        list.add(clusters, cluster, block, order.baseScore(cluster), false);
      }
    }
  }
}
