package io.luceneug.graph.search;

import java.io.IOException;

/** Receives the nodes that a search scores. */
public interface HitSink {
  /** Returns the score that a node must exceed to be worth offering. */
  float floor();

  /** Offers a node, and returns whether a walk should go on to its neighbours. */
  boolean offer(int node, float score) throws IOException;
}
