package io.luceneug.cluster;

import io.luceneug.codes.Residuals;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.VectorUtil;

/**
 * Lloyd's algorithm on a sample of a field's residuals. The sample is read again in each round, so
 * the heap holds only the centroids.
 */
final class KMeans {
  /** A centroid of so many strays from the true mean by an eighth of its cluster's radius. */
  private static final int SAMPLED_PER_CLUSTER = 64;

  private static final int ROUNDS = 8;

  /** Centroids that a merge inherits are near their places already. */
  private static final int ROUNDS_IF_SEEDED = 4;

  /** The last rounds keep the clusters that they have, so that those settle. */
  private static final int SETTLING_ROUNDS = 2;

  /** A cluster is split above this multiple of the wanted size, and dropped below this fraction. */
  private static final float OUTSIZED = 2;

  private static final float UNDERSIZED = 0.125f;

  /** How far towards one of its members a split moves the new centroid. */
  private static final float NUDGE = 0.1f;

  private static final long SEED = 42;

  private final Residuals residuals;
  private final IORunnable abortCheck;
  private final int[] sample;
  private final float share;

  private KMeans(Residuals residuals, int clusters, IORunnable abortCheck, Random random) {
    this.residuals = residuals;
    this.abortCheck = abortCheck;
    int size = residuals.size();
    sample = new int[(int) Math.min(size, (long) SAMPLED_PER_CLUSTER * clusters)];
    for (int i = 0; i < sample.length; i++) {
      long from = (long) i * size / sample.length;
      sample[i] = (int) random.nextLong(from, (i + 1L) * size / sample.length);
    }
    share = (float) sample.length / clusters;
  }

  /**
   * Returns about so many centroids, which are at most as many as the vectors.
   *
   * @param seeds points to start from, in any number
   */
  static Centroids train(
      Residuals residuals, int clusters, List<float[]> seeds, IORunnable abortCheck)
      throws IOException {
    Random random = new Random(SEED);
    KMeans kMeans = new KMeans(residuals, clusters, abortCheck, random);
    List<float[]> points = new ArrayList<>(seeds);
    Collections.shuffle(points, random);
    points.subList(Math.min(clusters, points.size()), points.size()).clear();
    int rounds = 2 * points.size() > clusters ? ROUNDS_IF_SEEDED : ROUNDS;
    int[] shuffled = IntArrays.shuffle(kMeans.sample.clone(), random);
    while (points.size() < clusters) {
      points.add(residuals.get(shuffled[points.size()]).clone());
    }
    Centroids centroids = Centroids.of(points);
    for (int left = rounds; left > 0; left--) {
      centroids = kMeans.improve(centroids, left > SETTLING_ROUNDS);
    }
    return centroids;
  }

  private Centroids improve(Centroids centroids, boolean balances) throws IOException {
    float[][] sums = new float[centroids.size()][residuals.origin().dimension()];
    int[] counts = new int[sums.length];
    int[] members = new int[sums.length];
    float[] dots = centroids.newDots();
    for (int ord : sample) {
      abortCheck.run();
      float[] residual = residuals.get(ord);
      int cluster = centroids.nearest(residual, dots);
      VectorUtil.add(sums[cluster], residual);
      counts[cluster]++;
      members[cluster] = ord;
    }
    List<float[]> points = new ArrayList<>();
    for (int cluster = 0; cluster < sums.length; cluster++) {
      if (counts[cluster] == 0 || (balances && counts[cluster] < UNDERSIZED * share)) {
        continue;
      }
      float[] mean = sums[cluster];
      for (int i = 0; i < mean.length; i++) {
        mean[i] /= counts[cluster];
      }
      points.add(mean);
      if (balances && counts[cluster] > OUTSIZED * share) {
        float[] twin = residuals.get(members[cluster]).clone();
        for (int i = 0; i < mean.length; i++) {
          twin[i] = mean[i] + NUDGE * (twin[i] - mean[i]);
        }
        points.add(twin);
      }
    }
    return points.isEmpty() ? centroids : Centroids.of(points);
  }
}
