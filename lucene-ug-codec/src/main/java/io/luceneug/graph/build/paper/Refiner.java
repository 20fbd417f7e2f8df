package io.luceneug.graph.build.paper;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.EdgeList;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Pruner;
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
    pruner = new Pruner(layer.keys, layer.maxDegree(), scorer);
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
    EdgeList edges = layer.edgeList(node);
    for (int i = 0; i < edges.size(); i++) {
      if (gathered.add(Edge.target(edges.edge(i)))) {
        candidates.add(Hit.of(Edge.target(edges.edge(i)), edges.score(i)));
      }
    }
    gatherAdjacent(node, orders, adjacent);
    pools.sort(node, candidates);
    layer.setEdges(node, pruner.prune(node, candidates, repairs));
  }

  private void gatherAdjacent(int node, EndpointOrders orders, int budget) throws IOException {
    unscored.clear();
    orders.forEachAdjacent(
        node,
        budget,
        other -> {
          if (gathered.add(other)) {
            unscored.add(other);
          }
        });
    float[] scores = new float[unscored.size()];
    scorer.score(node, unscored.elements(), scores, scores.length);
    for (int i = 0; i < scores.length; i++) {
      candidates.add(Hit.of(unscored.getInt(i), scores[i]));
    }
  }
}
