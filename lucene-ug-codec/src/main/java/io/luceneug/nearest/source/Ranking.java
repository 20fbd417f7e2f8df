package io.luceneug.nearest.source;

import io.luceneug.nearest.hits.Rank;
import java.io.IOException;

/** Tells how some nodes count as hits. */
public interface Ranking {
  /** Returns a node's document, under a number that no other source of the search uses. */
  int doc(int node) throws IOException;

  /** Returns a node's group, likewise. It is asked only if the goal is grouped. */
  default long group(int node) throws IOException {
    return doc(node);
  }

  /** Returns a node's weight, as {@link Rank} takes it. */
  default double halvings(int node) throws IOException {
    return 0;
  }

  /** Returns the greatest weight of any node, likewise. */
  default double leastHalvings() {
    return 0;
  }
}
