package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Edge;
import io.luceneug.graph.build.Construction;
import io.luceneug.graph.build.Inheritance;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Workers;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;

/**
 * The default construction: nodes join the graph in an {@link InsertionOrder}, each linked both
 * ways to the pruned results of a {@link CandidateSearch}.
 *
 * <p>Nodes join in batches. All of a batch search the same, unchanging graph in parallel, and the
 * edges back to them are then added in order, so the result does not depend on the threads.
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
  public int leastWindow(int scanned) {
    return scanned;
  }

  @Override
  public void connect(OnHeapLayer layer, Workers workers, List<Inheritance> inheritances)
      throws IOException {
    FixedBitSet completed = new FixedBitSet(layer.size());
    for (Inheritance inheritance : inheritances) {
      inheritance.copyTo(layer, workers, completed);
    }
    InsertionOrder order = new InsertionOrder(layer, completed, workers);
    Members members = new Members(layer, completed);
    Inserter[] inserters = new Inserter[workers.count()];
    Arrays.setAll(
        inserters, worker -> new Inserter(layer, members, beamWidth, workers.scorer(worker)));
    for (int done = 0; done < order.nodes.length; done += BATCH) {
      int[] batch =
          Arrays.copyOfRange(order.nodes, done, Math.min(order.nodes.length, done + BATCH));
      int[][] chosen = new int[batch.length][];
      workers.forEach(
          batch.length,
          (worker, i) -> chosen[i] = inserters[worker].link(batch, i, order.anchors[batch[i]]));
      for (int i = 0; i < batch.length; i++) {
        layer.setEdges(batch[i], chosen[i].clone());
        members.add(batch[i]);
      }
      workers.forEach(
          inserters.length,
          (worker, part) -> linkBack(inserters[worker], batch, chosen, part, inserters.length));
    }
    workers.forEach(layer.size(), (worker, node) -> inserters[worker].finish(node));
  }

  /** Adds the edges back from those of a batch's neighbours that fall to one of several parts. */
  private static void linkBack(Inserter inserter, int[] batch, int[][] chosen, int part, int parts)
      throws IOException {
    for (int i = 0; i < batch.length; i++) {
      for (int edge : chosen[i]) {
        if (Edge.target(edge) % parts == part) {
          inserter.add(Edge.target(edge), Edge.of(batch[i], Edge.bits(edge)));
        }
      }
    }
  }
}
