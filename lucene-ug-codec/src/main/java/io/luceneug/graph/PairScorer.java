package io.luceneug.graph;

import java.io.IOException;

/** Scores nodes against each other. An instance belongs to one thread at a time. */
public interface PairScorer {
  float score(int from, int to) throws IOException;

  /** Puts the scores of the first {@code count} nodes against {@code from} in {@code scores}. */
  default void score(int from, int[] nodes, float[] scores, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      scores[i] = score(from, nodes[i]);
    }
  }

  /**
   * Pulls the first {@code count} nodes' vectors into the processor's cache at once, so that the
   * misses overlap.
   */
  default void prefetch(int[] nodes, int count) throws IOException {}

  /** As {@link #score(int, int[], float[], int)}, for nodes that are in the processor's cache. */
  default void scoreCached(int from, int[] nodes, float[] scores, int count) throws IOException {
    score(from, nodes, scores, count);
  }
}
