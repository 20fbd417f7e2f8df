package io.luceneug.cluster;

import io.luceneug.codes.BlockCodes;
import io.luceneug.codes.Origin;
import io.luceneug.codes.Residuals;
import io.luceneug.keys.Key;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.IORunnable;

/**
 * A field's vectors, grouped into clusters and numbered as nodes. Inside a cluster, they are in the
 * order of a k-d tree over their keys, so that each block covers a small box of intervals.
 *
 * @param ords each node's ordinal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Clustering(Clusters clusters, int[] ords) {
  /**
   * A cluster that k-means leaves larger than this many, as it must copies of one vector, is cut
   * into parts with the same centroid. So no scan of a cluster takes long.
   */
  private static final int OUTSIZED = 5;

  /**
   * Groups one or more vectors.
   *
   * @param keys by ordinal
   * @param clusterSize about how many vectors a cluster should have
   * @param seeds centroids to start from, among these residuals
   */
  public static Clustering of(
      Residuals residuals, long[] keys, int clusterSize, List<float[]> seeds, IORunnable abortCheck)
      throws IOException {
    int wanted = Math.ceilDiv(keys.length, clusterSize);
    return around(
        KMeans.train(residuals, wanted, seeds, abortCheck),
        residuals,
        keys,
        clusterSize,
        abortCheck);
  }

  /**
   * Groups vectors around centroids that were trained on them, unless their number no longer suits.
   */
  public static Clustering again(
      Residuals residuals,
      long[] keys,
      int clusterSize,
      List<float[]> former,
      IORunnable abortCheck)
      throws IOException {
    int wanted = Math.ceilDiv(keys.length, clusterSize);
    return 2 * former.size() > wanted && former.size() < 2 * wanted
        ? around(Centroids.of(former), residuals, keys, clusterSize, abortCheck)
        : of(residuals, keys, clusterSize, former, abortCheck);
  }

  /**
   * Puts the clusterings of some parts of a field one after another.
   *
   * @param parts each of which numbers its own members from 0
   * @param members the ordinals that each part's members have in the field
   */
  public static Clustering join(List<Clustering> parts, List<int[]> members, Origin origin) {
    IntArrayList ords = new IntArrayList(members.stream().mapToInt(part -> part.length).sum());
    for (int part = 0; part < parts.size(); part++) {
      for (int member : parts.get(part).ords) {
        ords.add(members.get(part)[member]);
      }
    }
    return new Clustering(
        Clusters.join(parts.stream().map(Clustering::clusters).toList(), origin),
        ords.toIntArray());
  }

  private static Clustering around(
      Centroids centroids, Residuals residuals, long[] keys, int clusterSize, IORunnable abortCheck)
      throws IOException {
    Members[] members = new Members[centroids.size()];
    Arrays.setAll(members, cluster -> new Members());
    float[] dots = centroids.newDots();
    for (int ord = 0; ord < keys.length; ord++) {
      abortCheck.run();
      float[] residual = residuals.get(ord);
      int cluster = centroids.nearest(residual, dots);
      members[cluster].ords.add(ord);
      members[cluster].squares +=
          Residuals.squaredNorm(residual) - 2.0 * dots[cluster] + centroids.squaredNorm(cluster);
      members[cluster].longest = Math.max(members[cluster].longest, residuals.norm(residual));
    }
    List<Members> clusters = new ArrayList<>();
    List<float[]> points = new ArrayList<>();
    for (int cluster = 0; cluster < members.length; cluster++) {
      for (Members part : members[cluster].cutTo(clusterSize)) {
        clusters.add(part);
        points.add(centroids.get(cluster));
      }
    }
    return number(residuals, keys, Centroids.of(points), clusters);
  }

  private static final class Members {
    final IntArrayList ords = new IntArrayList();
    double squares;
    double longest;

    /**
     * Returns these as one cluster, as none if there are none, or as several if they are too many.
     */
    List<Members> cutTo(int clusterSize) {
      int count =
          ords.size() > OUTSIZED * clusterSize
              ? Math.ceilDiv(ords.size(), clusterSize)
              : Math.min(1, ords.size());
      List<Members> parts = new ArrayList<>();
      for (long i = 0; i < count; i++) {
        Members part = new Members();
        part.ords.addAll(
            ords.subList((int) (i * ords.size() / count), (int) ((i + 1) * ords.size() / count)));
        part.squares = squares / count;
        part.longest = longest;
        parts.add(part);
      }

      return parts;
    }
  }

  private static Clustering number(
      Residuals residuals, long[] keys, Centroids centroids, List<Members> clusters) {
    int[] ords = new int[keys.length];
    int[] sizes = new int[clusters.size()];
    float[] spreads = new float[sizes.length];
    float[] memberBiases = new float[sizes.length];
    float[] priorityBiases = new float[sizes.length];
    long greatest = Arrays.stream(keys).reduce(Key.of(1, 1), Key::max);
    for (int cluster = 0, first = 0; cluster < sizes.length; first += sizes[cluster++]) {
      Members members = clusters.get(cluster);
      sizes[cluster] = members.ords.size();
      members.ords.getElements(0, ords, first, sizes[cluster]);
      arrange(ords, first, first + sizes[cluster], keys, greatest);
      float[] centroid = centroids.get(cluster);
      float bias = residuals.bias(centroid);
      float variance = (float) Math.max(0, members.squares / sizes[cluster]);
      spreads[cluster] = (float) Math.sqrt(variance);
      memberBiases[cluster] = residuals.byDistance() ? bias + variance : bias;
      priorityBiases[cluster] =
          residuals.byDistance() ? bias : bias + lead(centroid, members.longest, residuals);
    }
    return new Clustering(
        new Clusters(centroids, sizes, spreads, memberBiases, priorityBiases, residuals.origin()),
        ords);
  }

  /**
   * Returns the lead that a cluster's longest member gives it over its centroid by inner product,
   * as a bias. Vectors of one length then come in the order of distance, and a cluster with a long
   * one comes early.
   */
  private static float lead(float[] centroid, double longest, Residuals residuals) {
    double own = residuals.norm(centroid);
    return own < longest
        ? (float) (residuals.origin().typicalNorm() * (longest - own * own / longest) / 2)
        : 0;
  }

  /** Halves a range by the endpoint that varies more in it, down to single blocks. */
  private static void arrange(int[] ords, int from, int to, long[] keys, long greatest) {
    if (to - from <= Clusters.BLOCK) {
      return;
    }
    long low = keys[ords[from]];
    long high = low;
    long[] sorted = new long[to - from];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = keys[ords[from + i]];
      low = Key.min(low, sorted[i]);
      high = Key.max(high, sorted[i]);
    }
    boolean byStart =
        (long) Key.start(high - low) * Key.end(greatest)
            >= (long) Key.end(high - low) * Key.start(greatest);
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] =
          (long) (byStart ? Key.start(sorted[i]) : Key.end(sorted[i])) << 32 | ords[from + i];
    }
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length; i++) {
      ords[from + i] = (int) sorted[i];
    }
    int middle = from + Math.ceilDiv(to - from, Clusters.BLOCK) / 2 * Clusters.BLOCK;
    arrange(ords, from, middle, keys, greatest);
    arrange(ords, middle, to, keys, greatest);
  }

  /** Writes every cluster's {@link BlockCodes}. */
  public void writeBlocks(Residuals residuals, DataOutput out, IORunnable abortCheck)
      throws IOException {
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      abortCheck.run();
      BlockCodes.write(
          residuals,
          Arrays.copyOfRange(ords, clusters.firstNode(cluster), clusters.firstNode(cluster + 1)),
          clusters.centroids.get(cluster),
          clusters.memberBiases[cluster],
          out);
    }
  }
}
