package io.luceneug.bench.dataset;

import io.luceneug.bench.data.Intervals;
import io.luceneug.bench.data.Vectors;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.util.VectorUtil;

/** Seeded intervals of the awkward shapes that real data has. */
public enum Distribution {
  /** Similar vectors come from the same era, so most windows lie far from the target. */
  CORRELATED("time correlated with the vectors"),
  /** Both endpoints come from a few values, as release numbers do. */
  TIES("heavy ties"),
  /** Half of the intervals have not ended. */
  OPEN_ENDED("half open-ended");

  private static final long SEED = 7;
  private static final long SPAN = 1_000_000_000;
  private static final int ERAS = 100;
  private static final int TIED_VALUES = 32;

  private final String description;

  Distribution(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public Intervals draw(Vectors vectors) {
    var random = new Random(SEED);
    float[][] eras =
        IntStream.range(0, ERAS)
            .mapToObj(era -> vectors.get(random.nextInt(vectors.size())))
            .toArray(float[][]::new);
    var starts = new long[vectors.size()];
    var ends = new long[vectors.size()];
    for (int row = 0; row < starts.length; row++) {
      switch (this) {
        case CORRELATED -> {
          double era = nearest(eras, vectors.get(row)) + 2 * random.nextGaussian();
          starts[row] = (long) (era * SPAN / ERAS);
          ends[row] = starts[row] + lifetime(random);
        }
        case TIES -> {
          int one = random.nextInt(TIED_VALUES);
          int other = random.nextInt(TIED_VALUES);
          starts[row] = Math.min(one, other);
          ends[row] = Math.max(one, other);
        }
        case OPEN_ENDED -> {
          starts[row] = (long) (random.nextDouble() * SPAN);
          ends[row] = random.nextBoolean() ? Long.MAX_VALUE : starts[row] + lifetime(random);
        }
      }
    }
    return new Intervals(Intervals.Kind.INTEGERS, starts, ends);
  }

  /** Log-normal, as in the data sets' lifetimes.csv. */
  private static long lifetime(Random random) {
    return (long) Math.min(SPAN, SPAN / 100.0 * StrictMath.exp(1.5 * random.nextGaussian()));
  }

  private static int nearest(float[][] candidates, float[] vector) {
    int nearest = 0;
    float least = Float.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.length; i++) {
      float distance = VectorUtil.squareDistance(candidates[i], vector);
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    return nearest;
  }
}
