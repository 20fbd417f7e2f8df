package io.luceneug.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** One worker's share of an {@link Insertion}: it finds a new node's edges. */
final class Inserter {
  /**
   * Nodes of similar intervals, taken from each side, that lead into the node's tightest windows.
   */
  private static final int TREE_NEIGHBORS = 2;

  private final OnHeapLayer layer;
  private final int[] positions;
  private final FixedBitSet inserted;
  private final PairScorer scorer;
  private final ScoreCache cache;
  private final CandidateSearch search;
  private final Pruner pruner;
  private final Matches everything;
  private final IntArrayList entryPoints = new IntArrayList();

  /**
   * Creates an inserter.
   *
   * @param positions each node's position in the layer's {@link KeyTree}
   * @param inserted the positions of the nodes that the graph has so far
   */
  Inserter(
      OnHeapLayer layer, int[] positions, FixedBitSet inserted, int beamWidth, PairScorer scorer)
      throws IOException {
    this.layer = layer;
    this.positions = positions;
    this.inserted = inserted;
    this.scorer = scorer;
    cache = new ScoreCache(scorer);
    search = new CandidateSearch(layer, beamWidth, cache);
    pruner = new Pruner(layer.keys, layer.maxDegree(), scorer);
    everything = new Matches(layer, Window.ALL);
  }

  /** Gives the node its edges, and plans those that lead back to it. */
  void link(int node, BackEdges backEdges) throws IOException {
    LongArrayList candidates = search.find(node, entryPoints(node));
    layer.setEdges(node, pruner.prune(node, candidates, Pruner.Repairs.NONE));
    backEdges.plan(layer, node, cache, scorer);
  }

  private int[] entryPoints(int node) throws IOException {
    entryPoints.clear();
    NodeScorer toNode = (nodes, scores, count) -> scorer.score(node, nodes, scores, count);
    for (int entry : EntryPoints.find(everything, toNode, Budget.UNLIMITED)) {
      if (inserted.get(positions[entry])) {
        entryPoints.add(entry);
      }
    }
    int before = positions[node];
    for (int i = 0; i < TREE_NEIGHBORS && before > 0; i++) {
      before = inserted.prevSetBit(before - 1);
      if (before >= 0) {
        entryPoints.add(layer.nodeAt(before));
      }
    }
    int after = positions[node];
    for (int i = 0; i < TREE_NEIGHBORS && after < layer.size() - 1; i++) {
      after = inserted.nextSetBit(after + 1);
      if (after < layer.size()) {
        entryPoints.add(layer.nodeAt(after));
      }
    }
    return entryPoints.toIntArray();
  }
}
