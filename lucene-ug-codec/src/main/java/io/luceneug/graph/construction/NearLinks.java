package io.luceneug.graph.construction;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;

/**
 * The default construction. A walk starts beside its answer, so it needs good near edges and no
 * long routes. Each node is linked to the pruned list of its {@link Neighbors}, and they link back.
 *
 * <p>No node's search depends on another's, and the edges back are gathered in order, so the result
 * does not depend on the threads.
 *
 * @param maxDegree the budget of edges with each bit
 * @param beamWidth about how many of the nearest nodes are a node's candidates
 */
public record NearLinks(int maxDegree, int beamWidth) implements Construction {
  /**
   * A window that admits less than one node in this many admits too few of a node's candidates. Its
   * clusters are also cheap to scan.
   */
  private static final int NODES_PER_LEAST_WINDOW = 6;

  /** The nodes that a worker takes at once. Consecutive ones need the same vectors. */
  private static final int CHUNK = 64;

  /** The edges back are gathered for a part of the nodes at a time, to save heap. */
  private static final int PARTS = 20;

  @Override
  public boolean inherits() {
    return true;
  }

  @Override
  public int leastWindow(int size) {
    return size / NODES_PER_LEAST_WINDOW;
  }

  @Override
  public void connect(OnHeapGraph graph, Workers workers, List<Inheritance> inheritances)
      throws IOException {
    FixedBitSet complete = new FixedBitSet(graph.size());
    for (Inheritance inheritance : inheritances) {
      inheritance.copyTo(graph, workers, complete);
    }
    Linker[] linkers = new Linker[workers.count()];
    Arrays.setAll(
        linkers,
        worker -> new Linker(graph, beamWidth, workers.scorer(worker), workers.neighbors(worker)));
    forEachNode(
        workers,
        0,
        graph.size(),
        (worker, node) -> {
          if (!complete.get(node)) {
            linkers[worker].link(node);
          }
        });
    for (int part = 0; part < PARTS; part++) {
      int from = (int) ((long) graph.size() * part / PARTS);
      int to = (int) ((long) graph.size() * (part + 1) / PARTS);
      int[][] back = edgesBack(graph, complete, from, to);
      forEachNode(
          workers, from, to, (worker, node) -> linkers[worker].add(node, back[node - from]));
    }
  }

  /** Returns, for each node of a range, the edges to the newly linked nodes that lead to it. */
  private static int[][] edgesBack(OnHeapGraph graph, FixedBitSet complete, int from, int to) {
    int[] counts = new int[to - from];
    int[] edges = new int[graph.maxEdges()];
    IntArrayList pairs = new IntArrayList();
    for (int node = 0; node < graph.size(); node++) {
      for (int i = 0, count = complete.get(node) ? 0 : graph.edges(node, edges); i < count; i++) {
        int edge = edges[i];
        int place = Edge.target(edge) - from;
        if (Integer.compareUnsigned(place, counts.length) < 0) {
          counts[place]++;
          pairs.add(place);
          pairs.add(Edge.of(node, Edge.bits(edge)));
        }
      }
    }
    int[][] back = new int[counts.length][];
    Arrays.setAll(back, place -> new int[counts[place]]);
    for (int i = 0; i < pairs.size(); i += 2) {
      back[pairs.getInt(i)][--counts[pairs.getInt(i)]] = pairs.getInt(i + 1);
    }
    return back;
  }

  private static void forEachNode(Workers workers, int from, int to, Workers.Task task)
      throws IOException {
    workers.forEach(
        Math.ceilDiv(to - from, CHUNK),
        (worker, chunk) -> {
          int first = from + chunk * CHUNK;
          for (int node = first; node < Math.min(to, first + CHUNK); node++) {
            task.run(worker, node);
          }
        });
  }
}
