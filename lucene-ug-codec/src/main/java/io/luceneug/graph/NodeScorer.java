package io.luceneug.graph;

import java.io.IOException;

/** Scores nodes against one target. */
@FunctionalInterface
public interface NodeScorer {
  /** Puts the scores of the first {@code count} nodes in {@code scores}. */
  void score(int[] nodes, float[] scores, int count) throws IOException;
}
