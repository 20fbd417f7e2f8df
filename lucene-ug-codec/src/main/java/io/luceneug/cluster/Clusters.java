package io.luceneug.cluster;

import io.luceneug.codes.Origin;
import io.luceneug.codes.Residuals;
import io.luceneug.codes.kernel.BitPlanes;
import io.luceneug.graph.Subgraph;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * The clusters of one field. Each is a run of nodes, cut into blocks. This is all of a field that a
 * reader keeps on the heap.
 */
public final class Clusters {
  public static final int BLOCK = BitPlanes.SLOTS;

  final Centroids centroids;

  /** The root mean square of the members' distances from each centroid. */
  final float[] spreads;

  /** How far from each centroid a member may lie that is likely to be the best for some target. */
  final float[] radii;

  /** The biases with which each centroid, taken as a residual, has a typical member's raw score. */
  final float[] memberBiases;

  /**
   * The biases with which each centroid has its own raw score, which the order of clusters starts
   * from.
   */
  final float[] priorityBiases;

  private final int[] firstNodes;
  private final int[] firstBlocks;

  Clusters(
      Centroids centroids,
      int[] sizes,
      float[] spreads,
      float[] memberBiases,
      float[] priorityBiases,
      Origin origin) {
    this.centroids = centroids;
    this.spreads = spreads;
    this.memberBiases = memberBiases;
    this.priorityBiases = priorityBiases;
    radii = new float[sizes.length];
    firstNodes = new int[sizes.length + 1];
    firstBlocks = new int[sizes.length + 1];
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      radii[cluster] = radius(cluster, origin);
      firstNodes[cluster + 1] = firstNodes[cluster] + sizes[cluster];
      firstBlocks[cluster + 1] = firstBlocks[cluster] + Math.ceilDiv(sizes[cluster], BLOCK);
    }
  }

  private Clusters(Clusters all, int from, int to) {
    centroids = all.centroids.range(from, to);
    spreads = Arrays.copyOfRange(all.spreads, from, to);
    radii = Arrays.copyOfRange(all.radii, from, to);
    memberBiases = Arrays.copyOfRange(all.memberBiases, from, to);
    priorityBiases = Arrays.copyOfRange(all.priorityBiases, from, to);
    firstNodes = Arrays.copyOfRange(all.firstNodes, from, to + 1);
    firstBlocks = Arrays.copyOfRange(all.firstBlocks, from, to + 1);
  }

  /** Returns the clusters of several parts of a field, whose nodes follow each other. */
  static Clusters join(List<Clusters> parts, Origin origin) {
    List<float[]> points = new ArrayList<>();
    IntArrayList sizes = new IntArrayList();
    FloatArrayList spreads = new FloatArrayList();
    FloatArrayList memberBiases = new FloatArrayList();
    FloatArrayList priorityBiases = new FloatArrayList();
    for (Clusters part : parts) {
      for (int cluster = 0; cluster < part.count(); cluster++) {
        points.add(part.centroids.get(cluster));
        sizes.add(part.firstNode(cluster + 1) - part.firstNode(cluster));
        spreads.add(part.spreads[cluster]);
        memberBiases.add(part.memberBiases[cluster]);
        priorityBiases.add(part.priorityBiases[cluster]);
      }
    }
    return new Clusters(
        Centroids.of(points),
        sizes.toIntArray(),
        spreads.toFloatArray(),
        memberBiases.toFloatArray(),
        priorityBiases.toFloatArray(),
        origin);
  }

  /** Returns the clusters of a subgraph's nodes. Their nodes and blocks keep their numbers. */
  public Clusters of(Subgraph subgraph) {
    int from = clusterOf(subgraph.firstNode());
    int to = clusterOf(subgraph.endNode() - 1) + 1;
    return to - from == count() ? this : new Clusters(this, from, to);
  }

  /**
   * By distance, the radius is the spread. By inner product, a rare long member beats the others
   * from far outside that, so the radius is at least its distance from the centroid. Its length
   * follows from the lead that {@link Clustering} gave the cluster for it.
   */
  private float radius(int cluster, Origin origin) {
    double lead = (priorityBiases[cluster] - memberBiases[cluster]) / origin.typicalNorm();
    if (!(lead > 0)) {
      return spreads[cluster];
    }
    double squaredNorm =
        Math.max(
            0,
            centroids.squaredNorm(cluster)
                + 2.0 * memberBiases[cluster]
                + Residuals.squaredNorm(origin.mean()));
    double longest = lead + Math.sqrt(lead * lead + squaredNorm);
    return (float) Math.max(spreads[cluster], longest - Math.sqrt(squaredNorm));
  }

  /** Reads one or more clusters, which must hold so many nodes between them. */
  public static Clusters read(DataInput in, int count, int nodes, Origin origin)
      throws IOException {
    int[] sizes = new int[count];
    for (int cluster = 0; cluster < count; cluster++) {
      sizes[cluster] = in.readVInt();
    }
    if (Arrays.stream(sizes).anyMatch(size -> size < 1)
        || Arrays.stream(sizes).asLongStream().sum() != nodes) {
      throw new IllegalArgumentException("clusters that do not hold " + nodes + " nodes");
    }
    float[][] values = new float[3][count];
    for (float[] column : values) {
      in.readFloats(column, 0, count);
    }
    return new Clusters(
        Centroids.read(in, count, origin.dimension()),
        sizes,
        values[0],
        values[1],
        values[2],
        origin);
  }

  public void writeTo(DataOutput out) throws IOException {
    for (int cluster = 0; cluster < count(); cluster++) {
      out.writeVInt(firstNodes[cluster + 1] - firstNodes[cluster]);
    }
    for (float[] column : List.of(spreads, memberBiases, priorityBiases)) {
      for (float value : column) {
        out.writeInt(Float.floatToIntBits(value));
      }
    }
    centroids.writeTo(out);
  }

  public int count() {
    return centroids.size();
  }

  public Centroids centroids() {
    return centroids;
  }

  /** Returns a cluster's first node, or for {@link #count} the one after the last. */
  public int firstNode(int cluster) {
    return firstNodes[cluster];
  }

  /** Returns a cluster's first block, or for {@link #count} the number of blocks. */
  public int firstBlock(int cluster) {
    return firstBlocks[cluster];
  }

  public int blocks() {
    return firstBlocks[count()];
  }

  public int clusterOf(int node) {
    int cluster = 0;
    for (int left = count(); left > 1; left -= left >>> 1) {
      int middle = cluster + (left >>> 1);
      cluster += (left >>> 1) & ~((node - firstNodes[middle]) >> 31);
    }
    return cluster;
  }
}
