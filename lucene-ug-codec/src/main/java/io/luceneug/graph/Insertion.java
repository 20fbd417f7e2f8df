package io.luceneug.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The default construction: nodes join the graph in a seeded random order, each linked to the
 * pruned results of a {@link CandidateSearch}.
 *
 * <p>Nodes join in batches. All of a batch search the same, unchanging graph in parallel, and their
 * {@link BackEdges} are then applied in order, so the result does not depend on the threads.
 *
 * @param maxDegree the budget of edges with each bit
 * @param beamWidth the width of the first search for each node's candidates
 */
public record Insertion(int maxDegree, int beamWidth) implements Construction {
  /** The nodes of a batch cannot link to each other, so a batch is a small share of the graph. */
  private static final int GRAPH_PER_BATCH = 128;

  private static final int MAX_BATCH = 1024;
  private static final long SEED = 42;

  @Override
  public boolean inherits() {
    return true;
  }

  @Override
  public void connect(OnHeapLayer layer, Workers workers, @Nullable Inheritance inheritance)
      throws IOException {
    FixedBitSet inherited =
        inheritance == null ? new FixedBitSet(layer.size()) : inheritance.copyTo(layer, workers);
    int[] positions = new int[layer.size()];
    FixedBitSet inserted = new FixedBitSet(layer.size());
    for (int position = 0; position < positions.length; position++) {
      positions[layer.nodeAt(position)] = position;
      if (inherited.get(layer.nodeAt(position))) {
        inserted.set(position);
      }
    }
    Inserter[] inserters = new Inserter[workers.count()];
    for (int worker = 0; worker < inserters.length; worker++) {
      inserters[worker] =
          new Inserter(layer, positions, inserted, beamWidth, workers.scorer(worker));
    }
    int[] order = order(layer, inherited);
    BackEdges[] backEdges = new BackEdges[Math.min(MAX_BATCH, 1 + layer.size() / GRAPH_PER_BATCH)];
    Arrays.setAll(backEdges, i -> new BackEdges());
    for (int done = 0; done < order.length; ) {
      int first = done;
      // Counting only new nodes keeps batches small while a region the inherited graph lacks is
      // sparse.
      int size =
          Math.min(order.length - done, Math.clamp(done / GRAPH_PER_BATCH, 1, backEdges.length));
      workers.forEach(size, (worker, i) -> inserters[worker].link(order[first + i], backEdges[i]));
      int parts = Math.min(size, workers.count());
      workers.forEach(
          parts,
          (worker, part) -> {
            for (int i = 0; i < size; i++) {
              backEdges[i].apply(layer, part, parts);
            }
          });
      for (int i = 0; i < size; i++) {
        inserted.set(positions[order[done++]]);
      }
    }
    orderEdges(layer, workers);
  }

  private static void orderEdges(OnHeapLayer layer, Workers workers) throws IOException {
    EdgeOrder[] orders = new EdgeOrder[workers.count()];
    Arrays.setAll(orders, worker -> new EdgeOrder(layer.maxEdges(), workers.scorer(worker)));
    workers.forEach(
        layer.size(),
        (worker, node) -> layer.setEdges(node, orders[worker].sort(layer.edgeList(node))));
  }

  /** Returns the nodes to insert. Those of the layer above come first, being the entry points. */
  private static int[] order(Layer layer, FixedBitSet inherited) {
    FixedBitSet taken = inherited.clone();
    IntArrayList order = new IntArrayList(layer.size());
    for (int upper = 0; upper < Sample.upperSize(layer.size()); upper++) {
      if (!taken.getAndSet(Sample.below(upper))) {
        order.add(Sample.below(upper));
      }
    }
    int sampled = order.size();
    for (int node = 0; node < layer.size(); node++) {
      if (!taken.get(node)) {
        order.add(node);
      }
    }
    Random random = new Random(SEED);
    IntArrays.shuffle(order.elements(), 0, sampled, random);
    IntArrays.shuffle(order.elements(), sampled, order.size(), random);
    return order.toIntArray();
  }
}
