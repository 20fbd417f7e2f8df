package io.luceneug.cluster;

import io.luceneug.codes.Residuals;
import io.luceneug.codes.kernel.Kernel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * The centroids of a field's residuals, at a byte a dimension, laid out to be scored all at once.
 */
public final class Centroids {
  private static final int LANES = Kernel.CENTROID_LANES;
  private static final int MIDDLE = 128;

  private final int dimension;
  private final int[] levels;

  /** The place of the first centroid among the levels, which a range shares with the whole. */
  private final int first;

  private final float[] scales;
  private final float[] squaredNorms;

  private Centroids(int dimension, int[] levels, float[] scales) {
    this.dimension = dimension;
    this.levels = levels;
    this.scales = scales;
    first = 0;
    squaredNorms = new float[scales.length];
    for (int centroid = 0; centroid < scales.length; centroid++) {
      squaredNorms[centroid] = (float) Residuals.squaredNorm(get(centroid));
    }
  }

  private Centroids(Centroids all, int from, int to) {
    dimension = all.dimension;
    levels = all.levels;
    first = all.first + from;
    scales = Arrays.copyOfRange(all.scales, from, to);
    squaredNorms = Arrays.copyOfRange(all.squaredNorms, from, to);
  }

  /** Returns the centroids {@code from} to {@code to - 1}, to be scored but not written. */
  Centroids range(int from, int to) {
    return new Centroids(this, from, to);
  }

  /** Rounds one or more points. */
  static Centroids of(List<float[]> points) {
    int dimension = points.getFirst().length;
    int[] levels = new int[ints(points.size(), dimension)];
    float[] scales = new float[points.size()];
    for (int centroid = 0; centroid < scales.length; centroid++) {
      float[] point = points.get(centroid);
      float largest = 0;
      for (float value : point) {
        largest = Math.max(largest, Math.abs(value));
      }
      scales[centroid] = Math.max(Float.MIN_NORMAL, largest / (MIDDLE - 1));
      for (int i = 0; i < dimension; i++) {
        levels[place(centroid, i, dimension)] |=
            (Math.round(point[i] / scales[centroid]) + MIDDLE) << (i % Integer.BYTES * Byte.SIZE);
      }
    }
    return new Centroids(dimension, levels, scales);
  }

  static Centroids read(DataInput in, int count, int dimension) throws IOException {
    float[] scales = new float[count];
    in.readFloats(scales, 0, count);
    int[] levels = new int[ints(count, dimension)];
    in.readInts(levels, 0, levels.length);
    return new Centroids(dimension, levels, scales);
  }

  void writeTo(DataOutput out) throws IOException {
    for (float scale : scales) {
      out.writeInt(Float.floatToIntBits(scale));
    }
    for (int four : levels) {
      out.writeInt(four);
    }
  }

  public int size() {
    return scales.length;
  }

  public float[] get(int centroid) {
    float[] point = new float[dimension];
    for (int i = 0; i < dimension; i++) {
      int four = levels[place(first + centroid, i, dimension)];
      point[i] = scales[centroid] * (((four >>> (i % Integer.BYTES * Byte.SIZE)) & 0xFF) - MIDDLE);
    }
    return point;
  }

  float squaredNorm(int centroid) {
    return squaredNorms[centroid];
  }

  /** Returns an array that {@link #dots} can fill. */
  float[] newDots() {
    return new float[Math.ceilDiv(first % LANES + size(), LANES) * LANES];
  }

  /** Computes each centroid's dot product with a vector. */
  void dots(float[] vector, float[] out) {
    int skipped = first % LANES;
    Kernel.BEST.dotCentroids(levels, first - skipped, vector, out);
    if (skipped > 0) {
      System.arraycopy(out, skipped, out, 0, size());
    }
    float even = 0;
    float odd = 0;
    for (int i = 0; i < vector.length; i += 2) {
      even += vector[i];
      odd += vector[i + 1];
    }
    float middles = MIDDLE * (even + odd);
    for (int centroid = 0; centroid < scales.length; centroid++) {
      out[centroid] = scales[centroid] * (out[centroid] - middles);
    }
  }

  /** Returns the centroid nearest to a residual, and leaves their {@link #dots} in the array. */
  int nearest(float[] residual, float[] dots) {
    dots(residual, dots);
    int nearest = 0;
    float best = Float.NEGATIVE_INFINITY;
    for (int centroid = 0; centroid < scales.length; centroid++) {
      float score = 2 * dots[centroid] - squaredNorms[centroid];
      if (score > best) {
        best = score;
        nearest = centroid;
      }
    }
    return nearest;
  }

  private static int ints(int count, int dimension) {
    return Math.ceilDiv(count, LANES) * LANES * (dimension / Integer.BYTES);
  }

  private static int place(int centroid, int i, int dimension) {
    return (centroid / LANES * dimension + i) / Integer.BYTES * LANES + centroid % LANES;
  }
}
