package io.luceneug.bench.dataset;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Intervals;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.index.VectorSimilarityFunction;

/** A seeded corpus of long vectors, gathered around topics, with two uniform endpoints. */
public final class Topics {
  private static final int DIMENSION = 768;
  private static final int TOPICS = 200;
  private static final float SPREAD = 0.7f;
  private static final int QUERIES = 200;
  private static final long SPAN = 1_000_000_000;

  private Topics() {}

  public static Corpus corpus(int rows) {
    return corpus(rows, DIMENSION, VectorSimilarityFunction.EUCLIDEAN);
  }

  public static Corpus corpus(int rows, int dimension, VectorSimilarityFunction similarity) {
    return Corpus.of(
        String.format(Locale.ROOT, "topics %,d x %d, uniform", rows, dimension),
        SyntheticVectors.clustered(rows, dimension, TOPICS, SPREAD, 1),
        uniformIntervals(rows),
        SyntheticVectors.clustered(QUERIES, dimension, TOPICS, SPREAD, 2),
        similarity);
  }

  static Intervals uniformIntervals(int rows) {
    var random = new Random(3);
    var starts = new long[rows];
    var ends = new long[rows];
    for (int row = 0; row < rows; row++) {
      long one = random.nextLong(SPAN);
      long other = random.nextLong(SPAN);
      starts[row] = Math.min(one, other);
      ends[row] = Math.max(one, other);
    }
    return new Intervals(Intervals.Kind.INTEGERS, starts, ends);
  }
}
