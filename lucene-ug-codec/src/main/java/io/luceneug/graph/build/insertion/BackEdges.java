package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Edge;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.EdgeList;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Witness;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/**
 * The changes that one new node makes to its neighbours' edges. They are planned while the graph
 * stands still, and applied once no thread is reading it.
 */
final class BackEdges {
  /** In place of a score, marks bits to clear rather than an edge to add. */
  private static final int CLEAR = -1;

  /** A shorter list keeps its witnessed edges: they help a walk more than their bytes cost. */
  private static final int SPARE_EDGES_BELOW = 40;

  /** Triples of the node to change, an {@link Edge}, and the bits of its score. */
  private final IntArrayList changes = new IntArrayList();

  /**
   * Plans an edge back from each neighbour, and lets the node be a witness against that neighbour's
   * longer edges. A neighbour that already leads to a copy of the node's vector needs no new edge.
   */
  void plan(OnHeapLayer layer, Members members, int node, ScoreCache cache, PairScorer scorer)
      throws IOException {
    changes.clear();
    EdgeList own = layer.edgeList(node);
    long key = layer.key(node);
    for (int e = 0; e < own.size(); e++) {
      int neighbor = Edge.target(own.edge(e));
      long neighborKey = layer.key(neighbor);
      float score = own.score(e);
      int bits = Edge.bits(own.edge(e));
      // Another worker may be writing the edges of a neighbour in the same batch.
      EdgeList theirs = members.contains(neighbor) ? layer.edgeList(neighbor) : EdgeList.EMPTY;
      boolean crowded = theirs.size() >= SPARE_EDGES_BELOW;
      for (int i = 0; i < theirs.size() && bits != 0; i++) {
        int other = Edge.target(theirs.edge(i));
        int shared = bits & theirs.edge(i);
        if (shared == 0) {
          continue;
        }
        float otherScore = theirs.score(i);
        if (Witness.nearer(score, otherScore)) {
          int covered = !crowded ? 0 : shared & Witness.covers(neighborKey, layer.key(other), key);
          // A target that the node's search never scored is no neighbour of it, and peeks as NaN.
          if (covered != 0 && Witness.nearer(cache.peek(other), otherScore)) {
            add(neighbor, Edge.of(other, covered), CLEAR);
          }
        } else if (Witness.tied(score, otherScore) && !cache.isCopy(score)) {
          int covered = shared & Witness.covers(neighborKey, key, layer.key(other));
          if (covered != 0 && Witness.nearer(scorer.score(node, other), score)) {
            bits &= ~covered;
          }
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
