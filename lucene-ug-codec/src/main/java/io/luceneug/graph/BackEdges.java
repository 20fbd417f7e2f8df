package io.luceneug.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/**
 * The changes that one new node makes to its neighbours' edges. They are planned while the graph
 * stands still, and applied once no thread is reading it.
 */
final class BackEdges {
  /** In place of a score, marks bits to clear rather than an edge to add. */
  private static final int CLEAR = -1;

  /** Triples of the node to change, an {@link Edge}, and the bits of its score. */
  private final IntArrayList changes = new IntArrayList();

  /**
   * Plans an edge back from each neighbour, unless one of its shorter edges is a witness, and lets
   * the node be a witness against its longer ones.
   */
  void plan(OnHeapLayer layer, int node, ScoreCache cache, PairScorer scorer) throws IOException {
    changes.clear();
    EdgeList own = layer.edgeList(node);
    long key = layer.key(node);
    for (int e = 0; e < own.size(); e++) {
      int neighbor = Edge.target(own.edge(e));
      long neighborKey = layer.key(neighbor);
      float score = own.score(e);
      int bits = Edge.bits(own.edge(e));
      EdgeList theirs = layer.edgeList(neighbor);
      for (int i = 0; i < theirs.size() && bits != 0; i++) {
        int other = Edge.target(theirs.edge(i));
        int shared = bits & theirs.edge(i);
        if (shared == 0) {
          continue;
        }
        float otherScore = theirs.score(i);
        float between = cache.peek(other);
        if (Float.isNaN(between) && Tune.MISS == 0 && !Witness.tied(score, otherScore)) {
          continue;
        }
        boolean longer = Witness.nearer(score, otherScore);
        int covered =
            shared
                & (longer
                    ? Witness.covers(neighborKey, layer.key(other), key)
                    : Witness.covers(neighborKey, key, layer.key(other)));
        if (covered == 0 || (!longer && Tune.BACKW == 0)) {
          continue;
        }
        if (Float.isNaN(between)) {
          between = scorer.score(node, other);
        }
        if (longer && Witness.nearer(between, otherScore)) {
          add(neighbor, Edge.of(other, covered), CLEAR);
        } else if (!longer && Witness.nearer(between, score)) {
          bits &= ~covered;
        }
      }
      if (bits != 0) {
        add(neighbor, Edge.of(node, bits), Float.floatToRawIntBits(score));
      }
    }
  }

  /** Applies the changes to the nodes that fall to one of several parts. */
  void apply(OnHeapLayer layer, int part, int parts) {
    for (int i = 0; i < changes.size(); i += 3) {
      int node = changes.getInt(i);
      if (node % parts == part) {
        int edge = changes.getInt(i + 1);
        int score = changes.getInt(i + 2);
        if (score == CLEAR) {
          layer.edgeList(node).clear(edge);
        } else {
          layer.edgeList(node).add(edge, Float.intBitsToFloat(score), layer.maxDegree());
        }
      }
    }
  }

  private void add(int node, int edge, int score) {
    changes.add(node);
    changes.add(edge);
    changes.add(score);
  }
}
