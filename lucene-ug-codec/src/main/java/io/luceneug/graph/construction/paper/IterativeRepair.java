package io.luceneug.graph.construction.paper;

import io.luceneug.graph.construction.Construction;
import io.luceneug.graph.construction.Inheritance;
import io.luceneug.graph.construction.OnHeapGraph;
import io.luceneug.graph.construction.Workers;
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
  public int leastWindow(int size) {
    return 0;
  }

  @Override
  public void connect(OnHeapGraph graph, Workers workers, List<Inheritance> inheritances)
      throws IOException {
    Refiner[] refiners = new Refiner[workers.count()];
    Arrays.setAll(refiners, worker -> new Refiner(graph, workers.scorer(worker)));
    EndpointOrders orders = new EndpointOrders(graph.tree());
    NearestPools nearest = NnDescent.run(graph.size(), efSpatial, workers);
    int[] order = nearest.orderByNearness();
    Pools pools = nearest;
    for (int iteration = 1; iteration <= iterations; iteration++) {
      Pools current = pools;
      int adjacent = iteration == 1 ? efAttribute : 0;
      pools = new RepairPools(graph.size(), iteration < iterations ? repairPool : 0);
      pools.fill(
          workers,
          order,
          (worker, node, repairs) ->
              refiners[worker].refine(node, current, orders, adjacent, repairs::add));
    }
  }
}
