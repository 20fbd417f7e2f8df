package io.luceneug.cluster;

import io.luceneug.codes.Closeness;
import java.util.Arrays;
import org.apache.lucene.util.NumericUtils;

/**
 * A field's clusters as one target sees them, handed out from the most promising on. A search takes
 * few, so they are not sorted: each group of them remembers its best.
 */
public final class ClusterOrder {
  private static final int GROUP = 16;
  private static final int TAKEN = Integer.MIN_VALUE;

  private final Clusters clusters;
  private final Closeness closeness;
  private final float[] dots;

  /** As sortable ints. */
  private final int[] priorities;

  private final int[] bestOfGroups;
  private int best;

  public ClusterOrder(Clusters clusters, Closeness closeness) {
    this.clusters = clusters;
    this.closeness = closeness;
    dots = clusters.centroids.newDots();
    clusters.centroids.dots(closeness.direction(), dots);
    bestOfGroups = new int[Math.ceilDiv(clusters.count(), GROUP)];
    priorities = new int[bestOfGroups.length * GROUP];
    float[] biases = clusters.priorityBiases;
    float weight = closeness.biasWeight();
    for (int cluster = 0; cluster < biases.length; cluster++) {
      int bits = Float.floatToRawIntBits(dots[cluster] + weight * biases[cluster]);
      priorities[cluster] = bits ^ ((bits >> 31) & Integer.MAX_VALUE);
    }
    Arrays.fill(priorities, biases.length, priorities.length, TAKEN);
    for (int group = 0; group < bestOfGroups.length; group++) {
      bestOfGroups[group] = max(priorities, group * GROUP, GROUP);
    }
    best = max(bestOfGroups, 0, bestOfGroups.length);
  }

  public boolean hasNext() {
    return best != TAKEN;
  }

  /** Returns the closeness that the next cluster is ordered by. */
  public float priority() {
    return NumericUtils.sortableIntToFloat(best);
  }

  /** Takes the most promising cluster that is left. */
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
   * Takes the clusters that would be expected to reach a closeness even if their members lay in
   * random directions from the centroid, and returns their number.
   *
   * @param errors by how many standard errors a member may be closer than a typical one
   * @param dimension the vectors' own, without padding
   */
  public int takeWithinReach(float cut, float errors, int dimension, int[] out) {
    // Two random directions have this squared cosine as seldom as an error is that many errors.
    double cosineSquared = 1 - Math.exp(-errors * errors / dimension);
    // Whatever its spread, a cluster of a lower priority falls short.
    double least =
        (cut - cosineSquared * closeness.exposure(0, Double.MAX_VALUE) / (2 * closeness.ratio()))
            / (1 - cosineSquared);
    int lowest =
        least > -Float.MAX_VALUE && cosineSquared < 1
            ? NumericUtils.floatToSortableInt((float) least)
            : TAKEN + 1;
    int count = 0;
    for (int group = 0; group < bestOfGroups.length; group++) {
      for (int cluster = group * GROUP;
          bestOfGroups[group] >= lowest && cluster < (group + 1) * GROUP;
          cluster++) {
        if (priorities[cluster] >= lowest) {
          double gap = cut - share(cluster);
          double spread = clusters.spreads[cluster];
          if (gap <= 0 || gap * gap <= cosineSquared * spread * spread * exposure(cluster)) {
            take(cluster);
            out[count++] = cluster;
          }
        }
      }
    }
    return count;
  }

  /** Returns the closeness of a typical member, which the cluster's codes leave out. */
  public float share(int cluster) {
    return dots[cluster] + closeness.biasWeight() * clusters.memberBiases[cluster];
  }

  /** Returns the {@link Closeness#exposure} of a centroid, which bounds that of its codes. */
  public double exposure(int cluster) {
    double ratio = closeness.ratio();
    double exposure =
        closeness.squaredLength()
            + ratio * (ratio * clusters.centroids.squaredNorm(cluster) - 2 * dots[cluster]);
    return exposure > 0 ? exposure : 0;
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
