package io.luceneug.graph.construction;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Graph;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.Subgraph;
import io.luceneug.keys.KeyIndex;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;

/** A subgraph of one of a merge's inputs, whose edges a new graph starts from. */
public final class Inheritance {
  private final IOSupplier<Graph> source;
  private final IOSupplier<KeyIndex> sourceKeys;
  private final Subgraph subgraph;
  private final IntUnaryOperator newNodes;
  private final boolean complete;

  /**
   * Describes a subgraph.
   *
   * @param source opens it for one thread
   * @param sourceKeys opens its keys likewise
   * @param newNodes maps each of its nodes to its number in the new graph, or to -1 if it has none
   * @param complete whether its nodes need no new search. Otherwise their edges only guide one. At
   *     most one that a new graph inherits is complete, since nothing would join two
   */
  public Inheritance(
      IOSupplier<Graph> source,
      IOSupplier<KeyIndex> sourceKeys,
      Subgraph subgraph,
      IntUnaryOperator newNodes,
      boolean complete) {
    this.sourceKeys = sourceKeys;
    this.source = source;
    this.subgraph = subgraph;
    this.newNodes = newNodes;
    this.complete = complete;
  }

  /**
   * Copies the surviving nodes' edges into the new graph, and marks those nodes if they are
   * complete.
   */
  public void copyTo(OnHeapGraph merged, Workers workers, FixedBitSet completed)
      throws IOException {
    Copier[] copiers = new Copier[workers.count()];
    for (int worker = 0; worker < copiers.length; worker++) {
      copiers[worker] =
          new Copier(source.get(), sourceKeys.get(), workers.scorer(worker), merged.maxEdges());
    }
    workers.forEach(
        subgraph.size(),
        (worker, place) -> {
          int old = subgraph.firstNode() + place;
          if (newNode(old) >= 0) {
            merged.setEdges(newNode(old), copiers[worker].edgesOf(old));
          }
        });
    for (int old = subgraph.firstNode(); complete && old < subgraph.endNode(); old++) {
      if (newNode(old) >= 0) {
        completed.set(newNode(old));
      }
    }
  }

  private int newNode(int old) {
    return newNodes.applyAsInt(old);
  }

  /** One worker's share. */
  private final class Copier {
    private final Graph graph;
    private final KeyIndex keys;
    private final PairScorer scorer;
    private final int maxEdges;
    private final int[] own;
    private final int[] onward;
    private final int[] heirs;
    private final float[] scores;
    private final IntOpenHashSet linked = new IntOpenHashSet();

    Copier(Graph graph, KeyIndex keys, PairScorer scorer, int maxEdges) {
      this.keys = keys;
      this.graph = graph;
      this.scorer = scorer;
      this.maxEdges = maxEdges;
      own = new int[graph.maxEdges()];
      onward = new int[own.length];
      heirs = new int[own.length];
      scores = new float[own.length];
    }

    int[] edgesOf(int old) throws IOException {
      int count = Math.min(maxEdges, graph.edges(old, own));
      linked.clear();
      linked.add(old);
      for (int i = 0; i < count; i++) {
        linked.add(Edge.target(own[i]));
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int target = newNode(Edge.target(own[i]));
        if (target < 0 && complete) {
          target = heirOf(old, own[i]);
        }
        if (target >= 0) {
          own[kept++] = Edge.of(target, Edge.bits(own[i]));
        }
      }
      return Arrays.copyOf(own, kept);
    }

    /**
     * Repairs an edge to a deleted node: returns the nearest of that node's neighbours to lead to
     * instead, or -1. One that the same windows admit is preferred.
     */
    private int heirOf(int old, int lostEdge) throws IOException {
      int lost = Edge.target(lostEdge);
      long key = keys.key(old);
      long lostKey = keys.key(lost);
      int count = 0;
      boolean covering = false;
      for (int i = 0, edges = graph.edges(lost, onward); i < edges; i++) {
        int next = Edge.target(onward[i]);
        if ((onward[i] & Edge.bits(lostEdge)) == 0 || newNode(next) < 0 || linked.contains(next)) {
          continue;
        }
        boolean covers = (Witness.EXACT.covers(key, lostKey, keys.key(next)) & lostEdge) != 0;
        if (covers && !covering) {
          covering = true;
          count = 0;
        }
        if (covers == covering) {
          onward[count] = next;
          heirs[count++] = newNode(next);
        }
      }
      if (count == 0) {
        return -1;
      }
      scorer.score(newNode(old), heirs, scores, count);
      int best = 0;
      for (int i = 1; i < count; i++) {
        best = scores[i] > scores[best] ? i : best;
      }
      linked.add(onward[best]);
      return heirs[best];
    }
  }
}
