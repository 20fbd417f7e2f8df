package io.luceneug.match;

import io.luceneug.hits.WeightedScore;
import java.io.IOException;

/** Tells how some nodes count as hits. */
public interface Ranking {
  /** Returns a node's document, under a number that no other source of the search uses. */
  int doc(int node) throws IOException;

  /** Returns the number of a node's group, which all sources agree on, if the goal is grouped. */
  default long group(int node) throws IOException {
    return doc(node);
  }

  /** Returns a node's weight, as {@link WeightedScore} takes it. */
  default double logWeight(int node) throws IOException {
    return 0;
  }

  /** Returns an upper bound on the {@link #logWeight} of every node. */
  default double maxLogWeight() {
    return 0;
  }
}
