package io.luceneug.cluster;

import io.luceneug.codes.kernel.BitPlanes;
import java.io.IOException;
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

  /** With the centroid as its residual, the bias that gives a typical member's closeness. */
  final float[] memberBiases;

  /** Likewise, the bias that gives the closeness by which clusters are put in order. */
  final float[] priorityBiases;

  private final int[] firstNodes;
  private final int[] firstBlocks;

  Clusters(
      Centroids centroids,
      int[] sizes,
      float[] spreads,
      float[] memberBiases,
      float[] priorityBiases) {
    this.centroids = centroids;
    this.spreads = spreads;
    this.memberBiases = memberBiases;
    this.priorityBiases = priorityBiases;
    firstNodes = new int[sizes.length + 1];
    firstBlocks = new int[sizes.length + 1];
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      firstNodes[cluster + 1] = firstNodes[cluster] + sizes[cluster];
      firstBlocks[cluster + 1] = firstBlocks[cluster] + Math.ceilDiv(sizes[cluster], BLOCK);
    }
  }

  /** Reads one or more clusters, which must hold so many nodes between them. */
  public static Clusters read(DataInput in, int count, int nodes, int dimension)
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
        Centroids.read(in, count, dimension), sizes, values[0], values[1], values[2]);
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

  /** Returns a cluster's first node, or for {@link #count} the number of nodes. */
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
