package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Pruner;
import io.luceneug.graph.build.Witness;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;

/** One worker's share of an {@link Insertion}: it finds a new node's edges, and adds those back. */
final class Inserter {
  /** Entry points with intervals like the node's, which lead into its tightest windows. */
  private static final int ALIKE_EACH_SIDE = 2;

  /** A search that starts from this many of the node's former neighbours can be narrower. */
  private static final int ENOUGH_GUIDES = 4;

  /** A node's edges are trimmed when they pass this, and again after each few more. */
  private static final int CROWDED = 40;

  private static final int ROOM_AFTER_TRIM = 12;

  private final OnHeapLayer layer;
  private final Members members;
  private final int beamWidth;
  private final PairScorer scorer;
  private final CandidateSearch search;
  private final Pruner pruner;
  private final Trimmer trimmer;

  Inserter(OnHeapLayer layer, Members members, int beamWidth, PairScorer scorer) {
    this.layer = layer;
    this.members = members;
    this.beamWidth = beamWidth;
    this.scorer = scorer;
    Witness witness = Witness.forWindowsOf(layer);
    search = new CandidateSearch(layer, new ScoreCache(scorer));
    pruner = new Pruner(layer, witness, scorer);
    trimmer = new Trimmer(layer, witness, scorer);
  }

  /**
   * Returns the edges of one node of a batch. Any that it has already are from a former graph.
   *
   * @param anchor a node near it, or -1
   */
  int[] link(int[] batch, int index, int anchor) throws IOException {
    int node = batch[index];
    IntArrayList entryPoints = new IntArrayList();
    for (int former : layer.edges(node)) {
      if (members.contains(Edge.target(former))) {
        entryPoints.add(Edge.target(former));
      }
    }
    int width = entryPoints.size() < ENOUGH_GUIDES ? beamWidth : beamWidth - beamWidth / 4;
    if (anchor >= 0 && members.contains(anchor)) {
      entryPoints.add(anchor);
    }
    members.addAlike(node, ALIKE_EACH_SIDE, entryPoints);
    float[] scores = new float[index];
    scorer.score(node, batch, scores, index);
    long[] batchmates = new long[index];
    Arrays.setAll(batchmates, i -> Hit.of(batch[i], scores[i]));
    return pruner.prune(
        node, search.find(node, width, entryPoints.toIntArray(), batchmates), Pruner.Repairs.NONE);
  }

  /** Gives a node one more edge. No other thread may be reading or changing its edges. */
  void add(int node, int edge) throws IOException {
    if (!layer.append(node, edge, CROWDED)) {
      IntArrayList all = IntArrayList.wrap(layer.edges(node));
      all.add(edge);
      int[] kept = trimmer.trim(node, all.toIntArray());
      layer.setEdges(
          node, Arrays.copyOf(kept, Math.min(layer.maxEdges(), kept.length + ROOM_AFTER_TRIM)));
    }
  }

  /** Gives a node its final edges. */
  void finish(int node) throws IOException {
    layer.setEdges(node, trimmer.trim(node, layer.edges(node)));
  }
}
