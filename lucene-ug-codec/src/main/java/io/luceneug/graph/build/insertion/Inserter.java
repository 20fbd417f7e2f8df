package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Pruner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;

/** One worker's share of an {@link Insertion}: it finds a new node's edges. */
final class Inserter {
  /** Entry points with intervals like the node's, which lead into its tightest windows. */
  private static final int ALIKE_EACH_SIDE = 2;

  private final OnHeapLayer layer;
  private final Members members;
  private final PairScorer scorer;
  private final ScoreCache cache;
  private final CandidateSearch search;
  private final Pruner pruner;

  Inserter(OnHeapLayer layer, Members members, int beamWidth, PairScorer scorer) {
    this.layer = layer;
    this.members = members;
    this.scorer = scorer;
    cache = new ScoreCache(scorer);
    search = new CandidateSearch(layer, beamWidth, cache);
    pruner = new Pruner(layer.keys, layer.maxDegree(), scorer);
  }

  /**
   * Gives one node of a batch its edges, and plans those that lead back to it.
   *
   * @param anchor a node near it, or -1
   */
  void link(int[] batch, int index, int anchor, BackEdges backEdges) throws IOException {
    int node = batch[index];
    IntArrayList entryPoints = new IntArrayList();
    if (anchor >= 0 && members.contains(anchor)) {
      entryPoints.add(anchor);
    }
    members.addAlike(node, ALIKE_EACH_SIDE, entryPoints);

    float[] scores = new float[index];
    scorer.score(node, batch, scores, index);
    long[] batchmates = new long[index];
    Arrays.setAll(batchmates, i -> Hit.of(batch[i], scores[i]));

    LongArrayList candidates = search.find(node, entryPoints.toIntArray(), batchmates);
    layer.setEdges(node, pruner.prune(node, candidates, Pruner.Repairs.NONE));
    backEdges.plan(layer, members, node, cache, scorer);
  }
}
