package io.luceneug.cluster;

import io.luceneug.codes.estimate.BlockEstimator;
import io.luceneug.codes.estimate.Estimates;
import java.io.IOException;
import java.util.Arrays;

/** Blocks that wait to be scanned, as parallel arrays. */
public final class BlockList {
  public int size;
  public int[] firstNodes = new int[64];
  public int[] sizes = new int[64];

  /** Whether each may hold nodes that are no matches. */
  public boolean[] mixed = new boolean[64];

  private int[] blocks = new int[64];
  private float[] baseScores = new float[64];

  /** Appends a block of a cluster, with that cluster's {@link ClusterOrder#baseScore}. */
  public void add(Clusters clusters, int cluster, int block, float baseScore, boolean isMixed) {
    if (size == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * size);
      baseScores = Arrays.copyOf(baseScores, 2 * size);
      firstNodes = Arrays.copyOf(firstNodes, 2 * size);
      sizes = Arrays.copyOf(sizes, 2 * size);
      mixed = Arrays.copyOf(mixed, 2 * size);
    }
    int first =
        clusters.firstNode(cluster) + (block - clusters.firstBlock(cluster)) * Clusters.BLOCK;
    blocks[size] = block;
    baseScores[size] = baseScore;
    firstNodes[size] = first;
    sizes[size] = Math.min(Clusters.BLOCK, clusters.firstNode(cluster + 1) - first);
    mixed[size++] = isMixed;
  }

  /**
   * Estimates the blocks at the places {@code from} to {@code to - 1}, and returns the number of
   * slots that they fill.
   */
  public int estimate(int from, int to, BlockEstimator estimator, byte[] buffer, Estimates out)
      throws IOException {
    int slots = (to - from) * Clusters.BLOCK;
    out.reserve(slots);
    estimator.estimate(blocks, baseScores, from, to, buffer, out.values, out.scales);
    for (int place = from; place < to; place++) {
      if (sizes[place] < Clusters.BLOCK) {
        int first = (place - from) * Clusters.BLOCK;
        out.ruleOut(first + sizes[place], first + Clusters.BLOCK);
      }
    }
    return slots;
  }
}
