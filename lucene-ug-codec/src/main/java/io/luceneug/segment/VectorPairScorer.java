package io.luceneug.segment;

import io.luceneug.graph.PairScorer;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.VectorPrefetch;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.hnsw.UpdateableRandomVectorScorer;

/** Scores a field's vectors against each other for one builder thread, and counts the scores. */
final class VectorPairScorer implements PairScorer {
  private final UpdateableRandomVectorScorer scorer;
  private final VectorPrefetch prefetch;
  private final int[] ordOfNode;
  private final int firstNode;
  private int[] ords = IntsRef.EMPTY_INTS;
  private int current = -1;
  private long scored;

  /** Takes the node that it is to know as 0. */
  VectorPairScorer(
      KnnVectorValues values, VectorSimilarityFunction similarity, int[] ordOfNode, int firstNode)
      throws IOException {
    this.firstNode = firstNode;
    this.ordOfNode = ordOfNode;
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
    return scorer.score(ordOf(to));
  }

  @Override
  public void score(int from, int[] nodes, float[] scores, int count) throws IOException {
    prepare(from, nodes, count);
    prefetch.touch(ords, count);
    scorer.bulkScore(ords, scores, count);
  }

  @Override
  public void scoreCached(int from, int[] nodes, float[] scores, int count) throws IOException {
    prepare(from, nodes, count);
    scorer.bulkScore(ords, scores, count);
  }

  @Override
  public void prefetch(int[] nodes, int count) throws IOException {
    listOrds(nodes, count);
    prefetch.touch(ords, count);
  }

  private void prepare(int from, int[] nodes, int count) throws IOException {
    moveTo(from);
    scored += count;
    listOrds(nodes, count);
  }

  private void listOrds(int[] nodes, int count) {
    ords = ArrayUtil.growNoCopy(ords, count);
    for (int i = 0; i < count; i++) {
      ords[i] = ordOf(nodes[i]);
    }
  }

  private int ordOf(int node) {
    return ordOfNode[firstNode + node];
  }

  private void moveTo(int from) throws IOException {
    if (from != current) {
      scorer.setScoringOrdinal(ordOf(from));
      current = from;
    }
  }
}
