package io.luceneug.graph.build;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.graph.PairScorer;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.FixedBitSet;

/** An existing graph whose edges a new one starts from. */
public final class Inheritance {
  private final Layer source;
  private final int[] newNodes;

  /** {@code newNodes} maps each node of the source to its new number, or to -1 if it is gone. */
  public Inheritance(Layer source, int[] newNodes) {
    this.source = source;
    this.newNodes = newNodes;
  }

  /** Copies the edges between surviving nodes into the layer, and returns those nodes. */
  public FixedBitSet copyTo(OnHeapLayer layer, Workers workers) throws IOException {
    FixedBitSet copied = new FixedBitSet(layer.size());
    int[] edges = new int[source.maxEdges()];
    // The source belongs to one thread, so it is read here and only the scoring is shared out.
    workers.onCaller(
        newNodes.length,
        (worker, oldNode) -> {
          if (newNodes[oldNode] >= 0) {
            copied.set(newNodes[oldNode]);
            layer.setEdges(newNodes[oldNode], renumber(edges, source.edges(oldNode, edges)));
          }
        });
    workers.forEach(
        layer.size(),
        (worker, node) -> {
          if (copied.get(node)) {
            layer.setEdges(
                node,
                scored(node, layer.edgeList(node), layer.maxDegree(), workers.scorer(worker)));
          }
        });
    return copied;
  }

  private EdgeList renumber(int[] edges, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int target = newNodes[Edge.target(edges[i])];
      if (target >= 0) {
        edges[kept++] = Edge.of(target, Edge.bits(edges[i]));
      }
    }
    return EdgeList.unscored(Arrays.copyOf(edges, kept));
  }

  private static EdgeList scored(int node, EdgeList unscored, int maxDegree, PairScorer scorer)
      throws IOException {
    int[] targets = new int[unscored.size()];
    Arrays.setAll(targets, i -> Edge.target(unscored.edge(i)));
    float[] scores = new float[targets.length];
    scorer.score(node, targets, scores, targets.length);
    EdgeList list = EdgeList.withCapacity(targets.length);
    for (int i = 0; i < targets.length; i++) {
      list.add(unscored.edge(i), scores[i], maxDegree);
    }
    return list;
  }
}
