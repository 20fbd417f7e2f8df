package io.luceneug.graph.construction;

import io.luceneug.graph.Graph;
import io.luceneug.keys.KeyTree;
import java.io.IOException;
import java.util.List;

/** A way to choose the edges of a graph. */
public interface Construction {
  /** Returns the budget of edges with each bit. */
  int maxDegree();

  /** Returns whether {@link #connect} makes use of inherited graphs. */
  boolean inherits();

  /** Returns the {@link Graph#leastWindow} of a graph of so many nodes. */
  int leastWindow(int size);

  /** Gives every node its edges. */
  void connect(OnHeapGraph graph, Workers workers, List<Inheritance> inheritances)
      throws IOException;

  /** Builds a graph over the keys. */
  default OnHeapGraph build(KeyTree keys, Workers workers, List<Inheritance> inheritances)
      throws IOException {
    OnHeapGraph graph = new OnHeapGraph(keys, maxDegree(), leastWindow(keys.size()));
    connect(graph, workers, inheritances);
    return graph;
  }
}
