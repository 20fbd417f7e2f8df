package io.luceneug.bench.dataset;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.data.Vectors;
import java.util.Locale;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.VectorUtil;

/**
 * Seeded corpora on which a search can end too early. Each has unit vectors around topics, some of
 * which it spoils, and intervals with two uniform endpoints.
 */
public enum HardInput {
  /** Under inner product the hits are the long vectors, wherever they point. */
  LONG_VECTORS(60_000, 500, 1, VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT),
  /** Every third vector is all zeros, as a failed embedding is, and nearer than most others. */
  ZEROS(50_000, 1000, 0.7f, VectorSimilarityFunction.EUCLIDEAN),
  /** Every vector comes six times. */
  COPIES(60_000, 1000, 0.7f, VectorSimilarityFunction.EUCLIDEAN);

  private static final int DIMENSION = 128;
  private static final int QUERIES = 1000;

  private final int rows;
  private final int topics;
  private final float noise;
  private final VectorSimilarityFunction similarity;

  HardInput(int rows, int topics, float noise, VectorSimilarityFunction similarity) {
    this.rows = rows;
    this.topics = topics;
    this.noise = noise;
    this.similarity = similarity;
  }

  public Corpus corpus(int rowLimit) {
    int size = Math.min(rows, rowLimit);
    Vectors plain = unitVectors(size, 1);
    return Corpus.of(
        String.format(
            Locale.ROOT,
            "%s %,d, uniform",
            name().toLowerCase(Locale.ROOT).replace('_', ' '),
            size),
        new Vectors(plain.source(), size, DIMENSION, row -> spoilt(plain, row)),
        Topics.uniformIntervals(size),
        unitVectors(QUERIES, 2),
        similarity);
  }

  private float[] spoilt(Vectors plain, int row) {
    return switch (this) {
      case LONG_VECTORS -> scaled(plain.get(row), row % 100 == 0 ? 4 : 1);
      case ZEROS -> row % 3 == 0 ? new float[DIMENSION] : plain.get(row);
      case COPIES -> plain.get(row - row % 6);
    };
  }

  private Vectors unitVectors(int size, long seed) {
    Vectors drawn = SyntheticVectors.clustered(size, DIMENSION, topics, noise, seed);
    return new Vectors(
        drawn.source(), size, DIMENSION, row -> VectorUtil.l2normalize(drawn.get(row)));
  }

  private static float[] scaled(float[] vector, float factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
    return vector;
  }
}
