package io.luceneug.testing;

import java.util.Arrays;
import java.util.Random;
import org.apache.lucene.util.VectorUtil;

/**
 * Distributions of unit vectors, which suit every similarity. As in real embeddings, they vary in
 * far fewer directions than they have dimensions.
 */
public enum Vectors {
  /** Spread evenly. */
  SPREAD,
  /** In twenty tight clusters, far apart. */
  CLUSTERED,
  /** Five vectors, each copied over and over. */
  COPIES;

  public static final int DIMENSIONS = 128;
  private static final int DIRECTIONS = 12;
  private static final double[][] BASIS = basis();

  public float[] next(Random random) {
    return switch (this) {
      case SPREAD -> around(new float[DIMENSIONS], 1, random);
      case CLUSTERED -> around(center(random.nextInt(20)), 0.04, random);
      case COPIES -> center(random.nextInt(5));
    };
  }

  private static float[] center(int number) {
    return SPREAD.next(new Random(number * 0x9E3779B97F4A7C15L));
  }

  private static float[] around(float[] center, double deviation, Random random) {
    for (double[] direction : BASIS) {
      double step = deviation * random.nextGaussian() / Math.sqrt(DIMENSIONS);
      for (int i = 0; i < DIMENSIONS; i++) {
        center[i] += (float) (step * direction[i]);
      }
    }
    return VectorUtil.l2normalize(center);
  }

  private static double[][] basis() {
    Random random = new Random(1);
    double[][] basis = new double[DIRECTIONS][DIMENSIONS];
    for (double[] direction : basis) {
      Arrays.setAll(direction, i -> random.nextBoolean() ? 1 : -1);
    }
    return basis;
  }
}
