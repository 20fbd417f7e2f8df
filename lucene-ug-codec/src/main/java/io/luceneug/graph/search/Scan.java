package io.luceneug.graph.search;

import io.luceneug.graph.NodeScorer;
import java.io.IOException;

/** Scores every node it is given, in batches. */
public final class Scan {
  /** Enough vectors to overlap their cache misses, and few enough to stay in the nearest cache. */
  private static final int BATCH = 32;

  private final NodeScorer scorer;
  private final Budget budget;
  private final HitSink sink;
  private final int[] batch = new int[BATCH];
  private final float[] scores = new float[BATCH];
  private int size;

  public Scan(NodeScorer scorer, Budget budget, HitSink sink) {
    this.scorer = scorer;
    this.budget = budget;
    this.sink = sink;
  }

  /** Adds a node, and returns false once the budget has ended the scan. */
  public boolean add(int node) throws IOException {
    batch[size++] = node;
    return size < BATCH || flush();
  }

  /** Scores the nodes that are waiting, and returns false if the budget has ended the scan. */
  public boolean flush() throws IOException {
    int wanted = size;
    size = 0;
    int granted = budget.grant(wanted);
    scorer.score(batch, scores, granted);
    float floor = sink.floor();
    for (int i = 0; i < granted; i++) {
      if (scores[i] > floor) {
        sink.offer(batch[i], scores[i]);
        floor = sink.floor();
      }
    }
    return granted == wanted;
  }
}
