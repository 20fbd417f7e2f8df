package io.luceneug.graph.build.paper;

import io.luceneug.graph.build.Construction;
import io.luceneug.graph.build.Inheritance;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Workers;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's construction. Candidates come from {@link NnDescent} and the {@link EndpointOrders}
 * (Algorithm 1). Each iteration then prunes every node's candidates, and passes each loser on to
 * its witness, which may lack the edge that the pruning relied on (Algorithm 2).
 *
 * <p>The paper does not bound these repair pools, and a hub's can take in most of the graph. Here
 * each keeps its nearest nodes.
 *
 * @param efSpatial the candidates from NN-descent
 * @param efAttribute the candidates from the endpoint orders
 * @param maxDegree the budget of edges with each bit
 * @param iterations how often every node is pruned
 * @param repairPool the most candidates passed on to one node in one iteration
 */
public record IterativeRepair(
    int efSpatial, int efAttribute, int maxDegree, int iterations, int repairPool)
    implements Construction {

  @Override
  public boolean inherits() {
    return false;
  }

  /** The paper's graph serves every window. */
  @Override
  public int leastWindow(int scanned) {
    return 0;
  }

  @Override
  public void connect(OnHeapLayer layer, Workers workers, List<Inheritance> inheritances)
      throws IOException {
    Refiner[] refiners = new Refiner[workers.count()];
    Arrays.setAll(refiners, worker -> new Refiner(layer, workers.scorer(worker)));
    EndpointOrders orders = new EndpointOrders(layer.tree());
    NearestPools nearest = NnDescent.run(layer.size(), efSpatial, workers);
    int[] order = nearest.orderByNearness();
    Pools pools = nearest;
    for (int iteration = 1; iteration <= iterations; iteration++) {
      Pools current = pools;
      int adjacent = iteration == 1 ? efAttribute : 0;
      pools = new RepairPools(layer.size(), iteration < iterations ? repairPool : 0);
      pools.fill(
          workers,
          order,
          (worker, node, repairs) ->
              refiners[worker].refine(node, current, orders, adjacent, repairs::add));
    }
  }
}
