package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Witness;
import java.io.IOException;
import java.util.Arrays;

/**
 * Cuts back the edges that a node has gathered, and puts the most useful first, so that a walk can
 * stop reading early. One per thread.
 *
 * <p>An edge is <em>occluded</em> by each shorter one whose target is nearer to its own than the
 * node is. It is needed only in windows that admit none of its occluders, so the fewer it has, the
 * wider the windows that need it. If its occluders are witnesses for all its bits, it is
 * <em>spare</em>: no window needs it, though it may shorten a walk.
 */
final class Trimmer {
  /**
   * A node keeps spare edges up to this many in all: they help a walk more than their bytes cost.
   */
  private static final int SPARE_UP_TO = 20;

  /** Counting further orders the edges no better, and costs more distances. */
  private static final int MAX_OCCLUDERS = 3;

  /** Copies of a vector witness nothing for each other, so their edges are only counted. */
  private static final int MAX_COPIES = 8;

  private final OnHeapLayer layer;
  private final Witness witness;
  private final PairScorer scorer;

  /** The edges that are needed, nearest first, with the bits that are. */
  private final int[] needed;

  private final long[] neededKeys;

  Trimmer(OnHeapLayer layer, Witness witness, PairScorer scorer) {
    this.layer = layer;
    this.witness = witness;
    this.scorer = scorer;
    needed = new int[layer.maxEdges() + 1];
    neededKeys = new long[needed.length];
  }

  /** Returns those of some edges from the node that it should keep, the most useful first. */
  int[] trim(int node, int[] edges) throws IOException {
    long[] nearestFirst = nearestFirst(node, edges);
    long key = layer.key(node);
    float ownScore = scorer.score(node, node);
    int[] occluders = new int[edges.length];
    boolean[] spare = new boolean[edges.length];
    int neededCount = 0;
    int copies = 0;
    for (int i = 0; i < edges.length; i++) {
      int edge = edges[Hit.id(nearestFirst[i])];
      float score = Hit.score(nearestFirst[i]);
      int target = Edge.target(edge);
      long targetKey = layer.key(target);
      int bits = Witness.tied(score, ownScore) && ++copies > MAX_COPIES ? 0 : Edge.bits(edge);
      for (int w = 0; w < neededCount && (bits != 0 || occluders[i] < MAX_OCCLUDERS); w++) {
        int covered = bits & needed[w] & witness.covers(key, targetKey, neededKeys[w]);
        if ((covered != 0 || occluders[i] < MAX_OCCLUDERS)
            && Witness.nearer(scorer.score(target, Edge.target(needed[w])), score)) {
          occluders[i] = Math.min(MAX_OCCLUDERS, occluders[i] + 1);
          bits &= ~covered;
        }
      }
      spare[i] = bits == 0;
      if (bits != 0) {
        needed[neededCount] = Edge.of(target, bits);
        neededKeys[neededCount++] = targetKey;
      }
    }

    int[] kept = new int[edges.length];
    int count = 0;
    int spareRoom = SPARE_UP_TO - neededCount;
    int within = 0;
    int contains = 0;
    for (int level = 0; level <= MAX_OCCLUDERS; level++) {
      for (int i = 0; i < edges.length; i++) {
        if (occluders[i] == level && (!spare[i] || spareRoom-- > 0)) {
          int edge = edges[Hit.id(nearestFirst[i])];
          edge &= within < layer.maxDegree() ? -1 : ~Edge.WITHIN;
          edge &= contains < layer.maxDegree() ? -1 : ~Edge.CONTAINS;
          within += edge & Edge.WITHIN;
          contains += Edge.bits(edge) / Edge.CONTAINS;
          kept[count] = edge;
          count += Edge.bits(edge) == 0 ? 0 : 1;
        }
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** Returns {@link Hit}s on the indexes of the edges. */
  private long[] nearestFirst(int node, int[] edges) throws IOException {
    int[] targets = new int[edges.length];
    Arrays.setAll(targets, i -> Edge.target(edges[i]));
    float[] scores = new float[edges.length];
    scorer.score(node, targets, scores, edges.length);
    long[] hits = new long[edges.length];
    Arrays.setAll(hits, i -> Hit.of(i, scores[i]));
    Hit.sort(hits, hits.length);
    return hits;
  }
}
