package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Edge;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.EdgeList;
import io.luceneug.graph.build.Witness;
import java.io.IOException;

/**
 * Puts a finished node's most useful edges first, so that a walk can stop reading early.
 *
 * <p>An edge is <em>occluded</em> by each shorter one whose target is nearer to its own than the
 * node is. It is needed only in windows that admit none of its occluders, so the fewer it has, the
 * wider the windows that need it.
 */
final class EdgeOrder {
  /** Counting further orders the edges no better, and costs more distances. */
  private static final int MAX_OCCLUDERS = 3;

  private final PairScorer scorer;
  private final int[] targets;
  private final float[] between;
  private final int[] occluders;
  private final int[] open;

  EdgeOrder(int maxEdges, PairScorer scorer) {
    this.scorer = scorer;
    targets = new int[maxEdges];
    between = new float[maxEdges];
    occluders = new int[maxEdges];
    open = new int[maxEdges];
  }

  /**
   * Returns the edges by their number of occluders, and then nearest first. They no longer have
   * scores.
   */
  EdgeList sort(EdgeList edges) throws IOException {
    int size = edges.size();
    int openCount = size;
    for (int i = 0; i < size; i++) {
      occluders[i] = 0;
      open[i] = size - 1 - i;
    }
    // The open edges are those longer than the current one that can still gain occluders, longest
    // first.
    for (int shorter = 0; shorter < size; shorter++) {
      if (openCount > 0 && open[openCount - 1] == shorter) {
        openCount--;
      }
      for (int i = 0; i < openCount; i++) {
        targets[i] = Edge.target(edges.edge(open[i]));
      }
      scorer.score(Edge.target(edges.edge(shorter)), targets, between, openCount);
      int kept = 0;
      for (int i = 0; i < openCount; i++) {
        int longer = open[i];
        occluders[longer] += Witness.nearer(between[i], edges.score(longer)) ? 1 : 0;
        if (occluders[longer] < MAX_OCCLUDERS) {
          open[kept++] = longer;
        }
      }
      openCount = kept;
    }
    int[] sorted = new int[size];
    int count = 0;
    for (int level = 0; level <= MAX_OCCLUDERS; level++) {
      for (int i = 0; i < size; i++) {
        if (occluders[i] == level) {
          sorted[count++] = edges.edge(i);
        }
      }
    }
    return EdgeList.unscored(sorted);
  }
}
