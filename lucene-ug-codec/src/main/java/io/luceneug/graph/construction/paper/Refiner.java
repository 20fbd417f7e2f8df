package io.luceneug.graph.construction.paper;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.construction.OnHeapGraph;
import io.luceneug.graph.construction.Pruner;
import io.luceneug.graph.construction.Witness;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;

/** One worker's share of an {@link IterativeRepair}: it gathers and prunes a node's candidates. */
final class Refiner {
  private final OnHeapGraph graph;
  private final PairScorer scorer;
  private final Pruner pruner;
  private final LongArrayList candidates = new LongArrayList();

  /** Each candidate, with the bits of the node's present edge to it. */
  private final Int2IntOpenHashMap gathered = new Int2IntOpenHashMap(1024, 0.5f);

  private final IntArrayList pooled = new IntArrayList();
  private final IntArrayList unscored = new IntArrayList();

  Refiner(OnHeapGraph graph, PairScorer scorer) {
    this.graph = graph;
    this.scorer = scorer;
    pruner = new Pruner(graph, Witness.EXACT, scorer);
  }

  /**
   * Gives a node new edges, chosen among its present ones, its pool, and at most {@code adjacent}
   * nodes of the endpoint orders.
   */
  void refine(int node, Pools pools, EndpointOrders orders, int adjacent, Pruner.Repairs repairs)
      throws IOException {
    gathered.clear();
    takePool(node, pools);
    int sorted = candidates.size();
    unscored.clear();
    for (int edge : graph.edges(node)) {
      gather(Edge.target(edge));
      gathered.put(Edge.target(edge), Edge.bits(edge));
    }
    orders.forEachAdjacent(node, adjacent, this::gather);
    scoreGathered(node);
    scorer.prefetch(pooled.elements(), pooled.size());
    pools.sort(node, candidates, sorted);
    graph.setEdges(node, pruner.prune(node, candidates, gathered, repairs));
  }

  /** A pool may hold a node twice, if its two scores were rounded far apart. */
  private void takePool(int node, Pools pools) {
    candidates.clear();
    pooled.clear();
    pools.drain(node, candidates);
    for (int i = 0; i < candidates.size(); i++) {
      long hit = candidates.getLong(i);
      if (isNew(Hit.id(hit))) {
        candidates.set(pooled.size(), hit);
        pooled.add(Hit.id(hit));
      }
    }
    candidates.size(pooled.size());
  }

  private void gather(int other) {
    if (isNew(other)) {
      unscored.add(other);
    }
  }

  private boolean isNew(int other) {
    int known = gathered.size();
    gathered.putIfAbsent(other, 0);
    return gathered.size() > known;
  }

  private void scoreGathered(int node) throws IOException {
    float[] scores = new float[unscored.size()];
    scorer.score(node, unscored.elements(), scores, scores.length);
    for (int i = 0; i < scores.length; i++) {
      candidates.add(Hit.of(unscored.getInt(i), scores[i]));
    }
  }
}
