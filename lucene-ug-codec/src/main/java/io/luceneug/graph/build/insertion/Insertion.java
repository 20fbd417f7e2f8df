package io.luceneug.graph.build.insertion;

import io.luceneug.graph.build.Construction;
import io.luceneug.graph.build.Inheritance;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Workers;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The default construction: nodes join the graph in an {@link InsertionOrder}, each linked to the
 * pruned results of a {@link CandidateSearch}.
 *
 * <p>Nodes join in batches. All of a batch search the same, unchanging graph in parallel, and their
 * {@link BackEdges} are then applied in order, so the result does not depend on the threads.
 *
 * @param maxDegree the budget of edges with each bit
 * @param beamWidth the width of the first search for each node's candidates
 */
public record Insertion(int maxDegree, int beamWidth) implements Construction {
  /**
   * A larger batch keeps more threads busy, but each node is scored against all before it there.
   */
  private static final int BATCH = 96;

  @Override
  public boolean inherits() {
    return true;
  }

  @Override
  public void connect(OnHeapLayer layer, Workers workers, @Nullable Inheritance inheritance)
      throws IOException {
    FixedBitSet inherited =
        inheritance == null ? new FixedBitSet(layer.size()) : inheritance.copyTo(layer, workers);
    InsertionOrder order = new InsertionOrder(layer, inherited, workers);
    insert(layer, order, new Members(layer, inherited), workers);

    EdgeOrder[] edgeOrders = new EdgeOrder[workers.count()];
    Arrays.setAll(edgeOrders, worker -> new EdgeOrder(layer.maxEdges(), workers.scorer(worker)));
    workers.forEach(
        layer.size(),
        (worker, node) -> layer.setEdges(node, edgeOrders[worker].sort(layer.edgeList(node))));
  }

  private void insert(OnHeapLayer layer, InsertionOrder order, Members members, Workers workers)
      throws IOException {
    Inserter[] inserters = new Inserter[workers.count()];
    Arrays.setAll(
        inserters, worker -> new Inserter(layer, members, beamWidth, workers.scorer(worker)));
    BackEdges[] backEdges = new BackEdges[BATCH];
    Arrays.setAll(backEdges, i -> new BackEdges());
    for (int done = 0; done < order.nodes.length; done += BATCH) {
      int[] batch =
          Arrays.copyOfRange(order.nodes, done, Math.min(order.nodes.length, done + BATCH));
      workers.forEach(
          batch.length,
          (worker, i) -> inserters[worker].link(batch, i, order.anchors[batch[i]], backEdges[i]));
      int parts = workers.count();
      workers.forEach(
          parts,
          (worker, part) -> {
            for (int i = 0; i < batch.length; i++) {
              backEdges[i].apply(layer, part, parts);
            }
          });
      for (int node : batch) {
        members.add(node);
      }
    }
  }
}
