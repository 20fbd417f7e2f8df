package io.luceneug.graph;

import java.io.IOException;

/**
 * Which nodes of a layer make up the layer above: one from each run of 32, at a place that a hash
 * picks so that periodic data is sampled evenly. This is part of the file format.
 */
public final class Sample {
  public static final int RATIO = 32;

  /** A smaller layer would save fewer distances than its own search costs. */
  private static final int MIN_SIZE = 32;

  private Sample() {}

  /** Returns the size of the layer above one of the given size, or 0 if there is none. */
  public static int upperSize(int size) {
    return size / RATIO >= MIN_SIZE ? size / RATIO : 0;
  }

  /** Returns the node of the layer below that a node of the upper layer stands for. */
  public static int below(int node) {
    int mixed = node * 0x9E3779B9;
    return node * RATIO + (((mixed ^ (mixed >>> 15)) * 0x85EBCA6B) >>> 27);
  }

  /** Returns a scorer of upper nodes. */
  public static NodeScorer above(NodeScorer scorer) {
    return (nodes, scores, count) -> scorer.score(below(nodes, count), scores, count);
  }

  /** Returns a scorer of pairs of upper nodes. */
  public static PairScorer pairsAbove(PairScorer scorer) {
    return new PairScorer() {
      @Override
      public float score(int from, int to) throws IOException {
        return scorer.score(below(from), below(to));
      }

      @Override
      public void score(int from, int[] nodes, float[] scores, int count) throws IOException {
        scorer.score(below(from), below(nodes, count), scores, count);
      }
    };
  }

  private static int[] below(int[] nodes, int count) {
    int[] mapped = new int[count];
    for (int i = 0; i < count; i++) {
      mapped[i] = below(nodes[i]);
    }
    return mapped;
  }
}
