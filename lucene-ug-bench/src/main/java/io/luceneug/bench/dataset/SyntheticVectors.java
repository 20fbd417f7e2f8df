package io.luceneug.bench.dataset;

import io.luceneug.bench.data.Vectors;
import java.util.Random;

/** Seeded vectors, for measurements that should need no data set. */
public final class SyntheticVectors {
  private static final int CLUSTERS = 50;

  private SyntheticVectors() {}

  /** Gaussian clusters. Every seed gives the same centres, so one set can search another. */
  public static Vectors clustered(int size, int dimension, long seed) {
    return clustered(size, dimension, CLUSTERS, 1, seed);
  }

  /** The centres have a deviation of 1 in each dimension, and their members of {@code spread}. */
  static Vectors clustered(int size, int dimension, int clusters, float spread, long seed) {
    float[][] centres = gaussian(clusters, dimension, new Random(0));
    var random = new Random(seed);
    float[][] rows = gaussian(size, dimension, random);
    for (float[] row : rows) {
      float[] centre = centres[random.nextInt(clusters)];
      for (int i = 0; i < dimension; i++) {
        row[i] = centre[i] + spread * row[i];
      }
    }
    return new Vectors("synthetic vectors", size, dimension, row -> rows[row].clone());
  }

  private static float[][] gaussian(int size, int dimension, Random random) {
    var rows = new float[size][dimension];
    for (float[] row : rows) {
      for (int i = 0; i < dimension; i++) {
        row[i] = (float) random.nextGaussian();
      }
    }
    return rows;
  }
}
