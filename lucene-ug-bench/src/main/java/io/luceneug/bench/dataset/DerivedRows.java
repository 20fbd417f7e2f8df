package io.luceneug.bench.dataset;

import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Vectors;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** More rows than a data set has, made from its own. The same row is always the same. */
final class DerivedRows {
  /** The share of a random difference by which a copy is moved. */
  private static final float STEP = 0.3f;

  private static final long SEED = 19;

  private DerivedRows() {}

  /**
   * Follows the real vectors with copies of them, each moved by a share of the difference between
   * two random ones. The moves therefore vary in the directions that the data does.
   */
  static Vectors vectors(Vectors real, int rows) {
    return new Vectors(
        real.source(),
        rows,
        real.dimension(),
        row -> {
          float[] vector = real.get(row % real.size());
          if (row >= real.size()) {
            var random = new SplittableRandom(SEED + row);
            float[] one = real.get(random.nextInt(real.size()));
            float[] other = real.get(random.nextInt(real.size()));
            for (int i = 0; i < vector.length; i++) {
              vector[i] += STEP * (one[i] - other[i]);
            }
          }
          return vector;
        });
  }

  /**
   * Follows the real intervals with random ones of them, so that copies of a vector differ in their
   * intervals.
   */
  static Intervals intervals(Intervals real, int rows) {
    var random = new SplittableRandom(SEED);
    return real.select(
        IntStream.range(0, rows)
            .map(row -> row < real.size() ? row : random.nextInt(real.size()))
            .toArray());
  }
}
