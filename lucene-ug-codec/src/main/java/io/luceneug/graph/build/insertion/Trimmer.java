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

  // The edges of one node, nearest first.
  private final int[] edges;
  private final float[] scores;
  private final long[] keys;
  private final int[] neededBits;
  private final int[] occluders;

  // Those that one of them may occlude.
  private final int[] places;
  private final int[] targets;
  private final float[] between;

  Trimmer(OnHeapLayer layer, Witness witness, PairScorer scorer) {
    this.layer = layer;
    this.witness = witness;
    this.scorer = scorer;
    int most = layer.maxEdges() + 1;
    edges = new int[most];
    scores = new float[most];
    keys = new long[most];
    neededBits = new int[most];
    occluders = new int[most];
    places = new int[most];
    targets = new int[most];
    between = new float[most];
  }

  /** Returns those of some edges from the node that it should keep, the most useful first. */
  int[] trim(int node, int[] gathered) throws IOException {
    sortNearestFirst(node, gathered);
    int needed = 0;
    for (int i = 0; i < gathered.length; i++) {
      if (neededBits[i] != 0) {
        needed++;
        occludeLonger(layer.key(node), i, gathered.length);
      }
    }
    return mostUsefulFirst(gathered.length, SPARE_UP_TO - needed);
  }

  private void sortNearestFirst(int node, int[] gathered) throws IOException {
    for (int i = 0; i < gathered.length; i++) {
      targets[i] = Edge.target(gathered[i]);
    }
    scorer.score(node, targets, scores, gathered.length);
    long[] hits = new long[gathered.length];
    Arrays.setAll(hits, i -> Hit.of(i, scores[i]));
    Hit.sort(hits, hits.length);
    float ownScore = scorer.score(node, node);
    int copies = 0;
    for (int i = 0; i < hits.length; i++) {
      edges[i] = gathered[Hit.id(hits[i])];
      scores[i] = Hit.score(hits[i]);
      keys[i] = layer.key(Edge.target(edges[i]));
      neededBits[i] =
          Witness.tied(scores[i], ownScore) && ++copies > MAX_COPIES ? 0 : Edge.bits(edges[i]);
      occluders[i] = 0;
    }
  }

  private void occludeLonger(long key, int shorter, int count) throws IOException {
    int open = 0;
    for (int i = shorter + 1; i < count; i++) {
      places[open] = i;
      targets[open] = Edge.target(edges[i]);
      open += Math.min(1, witnessed(key, i, shorter) | (MAX_OCCLUDERS - occluders[i]));
    }
    scorer.scoreCached(Edge.target(edges[shorter]), targets, between, open);
    for (int j = 0; j < open; j++) {
      int i = places[j];
      if (Witness.nearer(between[j], scores[i])) {
        occluders[i] = Math.min(MAX_OCCLUDERS, occluders[i] + 1);
        neededBits[i] &= ~witnessed(key, i, shorter);
      }
    }
  }

  /** Returns the bits that an edge would no longer need if a shorter one occluded it. */
  private int witnessed(long key, int longer, int shorter) {
    return neededBits[longer]
        & neededBits[shorter]
        & witness.covers(key, keys[longer], keys[shorter]);
  }

  private int[] mostUsefulFirst(int count, int spares) {
    int[] kept = new int[count];
    int size = 0;
    int spareRoom = spares;
    int within = 0;
    int contains = 0;
    for (int level = 0; level <= MAX_OCCLUDERS; level++) {
      for (int i = 0; i < count; i++) {
        if (occluders[i] == level && (neededBits[i] != 0 || spareRoom-- > 0)) {
          int edge = edges[i];
          edge &= within < layer.maxDegree() ? -1 : ~Edge.WITHIN;
          edge &= contains < layer.maxDegree() ? -1 : ~Edge.CONTAINS;
          within += edge & Edge.WITHIN;
          contains += Edge.bits(edge) / Edge.CONTAINS;
          kept[size] = edge;
          size += Edge.bits(edge) == 0 ? 0 : 1;
        }
      }
    }
    return Arrays.copyOf(kept, size);
  }
}
