package io.luceneug.cluster;

import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.plan.Planner;
import java.util.Arrays;
import org.apache.lucene.util.NumericUtils;

/**
 * A field's clusters as one target sees them, handed out from the nearest on. Of two that are about
 * as near, the tighter comes first, since its members are nearer. A search takes few, so they are
 * not sorted: each group of them remembers its best.
 */
public final class ClusterOrder {
  private static final int GROUP = 16;
  private static final int TAKEN = Integer.MIN_VALUE;

  private final Clusters clusters;
  private final PreparedTarget target;
  private final float[] dots;

  /** The raw scores that the clusters are ordered by, as sortable ints. */
  private final int[] priorities;

  private final int[] bestOfGroups;
  private final float squaredLength;
  private int best;

  public ClusterOrder(Clusters clusters, PreparedTarget target) {
    this.clusters = clusters;
    this.target = target;
    squaredLength = (float) target.squaredLength();
    dots = clusters.centroids.newDots();
    clusters.centroids.dots(target.direction(), dots);
    bestOfGroups = new int[Math.ceilDiv(clusters.count(), GROUP)];
    priorities = new int[bestOfGroups.length * GROUP];
    float ratio = target.ratio();
    float penalty = ratio > 0 ? Planner.SPREAD_IN_ORDER / (2 * ratio) : 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      // An outlier can inflate a spread without limit, so it counts only up to the target's
      // distance.
      float spread = ratio * clusters.spreads[cluster];
      int bits =
          Float.floatToRawIntBits(
              centroidScore(cluster) - penalty * Math.min(spread * spread, variance(cluster)));
      priorities[cluster] = bits ^ ((bits >> 31) & Integer.MAX_VALUE);
    }
    Arrays.fill(priorities, clusters.count(), priorities.length, TAKEN);
    for (int group = 0; group < bestOfGroups.length; group++) {
      bestOfGroups[group] = max(priorities, group * GROUP, GROUP);
    }
    best = max(bestOfGroups, 0, bestOfGroups.length);
  }

  public boolean hasNext() {
    return best != TAKEN;
  }

  /** Returns the raw score that the next cluster is ordered by. */
  public float priority() {
    return NumericUtils.sortableIntToFloat(best);
  }

  /** Takes the best cluster that is left. */
  public int next() {
    int group = 0;
    while (bestOfGroups[group] != best) {
      group++;
    }
    int cluster = group * GROUP;
    while (priorities[cluster] != best) {
      cluster++;
    }
    take(cluster);
    return cluster;
  }

  /**
   * Takes the clusters that could reach a raw score even if their members lay in random directions
   * from the centroid, and returns their number.
   *
   * @param confidence by how many standard errors a member may beat a typical one
   * @param dimension the number of directions that the members are spread over
   */
  public int takeWithinReach(float minRawScore, float confidence, int dimension, int[] out) {
    // Two random directions have this cosine as seldom as a normal value lies so far out.
    float cosine = (float) Math.sqrt(1 - Math.exp(-confidence * confidence / dimension));
    // This loop has no branch, so the compiler gives it SIMD instructions.
    float[] reaches = new float[clusters.count()];
    for (int cluster = 0; cluster < reaches.length; cluster++) {
      reaches[cluster] =
          baseScore(cluster)
              + cosine * clusters.radii[cluster] * (float) Math.sqrt(variance(cluster));
    }
    int count = 0;
    for (int cluster = 0; cluster < reaches.length; cluster++) {
      if (reaches[cluster] >= minRawScore && priorities[cluster] != TAKEN) {
        take(cluster);
        out[count++] = cluster;
      }
    }
    return count;
  }

  /**
   * Returns whether a cluster is too tight to reach a raw score, even if one member had all of its
   * spread and lay towards the target.
   */
  public boolean isOutOfReach(int cluster, float minRawScore) {
    double gap = minRawScore - (double) centroidScore(cluster);
    double radius = clusters.radii[cluster];
    int size = clusters.firstNode(cluster + 1) - clusters.firstNode(cluster);
    return gap > 0 && gap * gap > size * radius * radius * variance(cluster);
  }

  /** Returns the raw score of a typical member, which the cluster's codes leave out. */
  public float baseScore(int cluster) {
    return dots[cluster] + target.biasWeight() * clusters.memberBiases[cluster];
  }

  /**
   * Returns the {@link PreparedTarget#variance} of a centroid, which bounds that of its codes. Only
   * rounding could make it negative.
   */
  public float variance(int cluster) {
    float ratio = target.ratio();
    float shift = ratio * (ratio * clusters.centroids.squaredNorm(cluster) - 2 * dots[cluster]);
    return Math.abs(squaredLength + shift);
  }

  /** Returns a centroid's raw score. By inner product, that has its longest member's lead. */
  private float centroidScore(int cluster) {
    return dots[cluster] + target.biasWeight() * clusters.priorityBiases[cluster];
  }

  private void take(int cluster) {
    priorities[cluster] = TAKEN;
    bestOfGroups[cluster / GROUP] = max(priorities, cluster / GROUP * GROUP, GROUP);
    best = max(bestOfGroups, 0, bestOfGroups.length);
  }

  private static int max(int[] values, int from, int length) {
    int max = TAKEN;
    for (int i = from; i < from + length; i++) {
      max = Math.max(max, values[i]);
    }
    return max;
  }
}
