package io.luceneug.segment;

import io.luceneug.graph.PairScorer;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.VectorPrefetch;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.hnsw.UpdateableRandomVectorScorer;

/** Scores a field's vectors against each other for one builder thread, and counts the scores. */
final class VectorPairScorer implements PairScorer {
  private final UpdateableRandomVectorScorer scorer;
  private final VectorPrefetch prefetch;
  private int current = -1;
  private long scored;

  VectorPairScorer(KnnVectorValues values, VectorSimilarityFunction similarity) throws IOException {
    scorer = FlatVectors.SCORER.getRandomVectorScorerSupplier(similarity, values).scorer();
    prefetch = new VectorPrefetch(values);
  }

  long scored() {
    return scored;
  }

  @Override
  public float score(int from, int to) throws IOException {
    moveTo(from);
    scored++;
    return scorer.score(to);
  }

  @Override
  public void score(int from, int[] nodes, float[] scores, int count) throws IOException {
    moveTo(from);
    scored += count;
    prefetch.touch(nodes, count);
    scorer.bulkScore(nodes, scores, count);
  }

  private void moveTo(int from) throws IOException {
    if (from != current) {
      scorer.setScoringOrdinal(from);
      current = from;
    }
  }
}
