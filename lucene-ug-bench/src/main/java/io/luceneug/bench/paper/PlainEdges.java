package io.luceneug.bench.paper;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.keys.Window;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An index's base layer, with the edges of a graph that was built without intervals. A walk enters
 * as usual, and keeps to the matches.
 *
 * @param targets each node's neighbours in that graph
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PlainEdges(Layer own, int[][] targets, int maxEdges) implements Layer {
  /** Returns what puts the edges of a plain index over the layer of another with the same rows. */
  static UnaryOperator<Layer> between(SearchableGraph plain, SearchableGraph unified)
      throws IOException {
    var targets = new int[plain.layer().size()][];
    var edges = new int[plain.layer().maxEdges()];
    for (int node = 0; node < targets.length; node++) {
      var list = new int[plain.layer().edges(node, edges)];
      for (int i = 0; i < list.length; i++) {
        list[i] = unified.nodeOf(plain.ordOf(Edge.target(edges[i])));
      }
      targets[unified.nodeOf(plain.ordOf(node))] = list;
    }
    return layer -> new PlainEdges(layer, targets, edges.length);
  }

  @Override
  public int neighbors(int node, Window window, int limit, int[] out) throws IOException {
    int admitted = 0;
    for (int i = 0; i < targets[node].length && admitted < limit; i++) {
      out[admitted] = targets[node][i];
      admitted += window.admitted(own.key(out[admitted]));
    }
    return admitted;
  }

  @Override
  public int edges(int node, int[] out) {
    for (int i = 0; i < targets[node].length; i++) {
      out[i] = Edge.of(targets[node][i], Edge.BOTH);
    }
    return targets[node].length;
  }

  @Override
  public void prefetch(int[] nodes, int count) {}

  @Override
  public int leastWindow() {
    return own.size();
  }

  @Override
  public @Nullable Layer upper() {
    return own.upper();
  }

  @Override
  public int size() {
    return own.size();
  }

  @Override
  public long key(int node) throws IOException {
    return own.key(node);
  }

  @Override
  public int nodeAt(int position) throws IOException {
    return own.nodeAt(position);
  }

  @Override
  public long corner(int index) throws IOException {
    return own.corner(index);
  }
}
