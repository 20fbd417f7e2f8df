package io.luceneug.graph.build.paper;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Pruner;
import io.luceneug.graph.build.Witness;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;

/** One worker's share of an {@link IterativeRepair}: it gathers and prunes a node's candidates. */
final class Refiner {
  private final OnHeapLayer layer;
  private final PairScorer scorer;
  private final Pruner pruner;
  private final LongArrayList candidates = new LongArrayList();
  private final IntOpenHashSet gathered = new IntOpenHashSet();
  private final IntArrayList unscored = new IntArrayList();

  Refiner(OnHeapLayer layer, PairScorer scorer) {
    this.layer = layer;
    this.scorer = scorer;
    pruner = new Pruner(layer, Witness.EXACT, scorer);
  }

  /**
   * Gives a node new edges, chosen among its present ones, its pool, and at most {@code adjacent}
   * nodes of the endpoint orders.
   */
  void refine(
      int node, NearestPools pools, EndpointOrders orders, int adjacent, Pruner.Repairs repairs)
      throws IOException {
    candidates.clear();
    gathered.clear();
    pools.drain(node, candidates);
    for (int i = 0; i < candidates.size(); i++) {
      gathered.add(Hit.id(candidates.getLong(i)));
    }
    unscored.clear();
    for (int edge : layer.edges(node)) {
      gather(Edge.target(edge));
    }
    orders.forEachAdjacent(node, adjacent, this::gather);
    scoreGathered(node);
    pools.sort(node, candidates);
    layer.setEdges(node, pruner.prune(node, candidates, repairs));
  }

  private void gather(int other) {
    if (gathered.add(other)) {
      unscored.add(other);
    }
  }

  private void scoreGathered(int node) throws IOException {
    float[] scores = new float[unscored.size()];
    scorer.score(node, unscored.elements(), scores, scores.length);
    for (int i = 0; i < scores.length; i++) {
      candidates.add(Hit.of(unscored.getInt(i), scores[i]));
    }
  }
}
