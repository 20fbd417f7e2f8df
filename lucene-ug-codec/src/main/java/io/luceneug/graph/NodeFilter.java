package io.luceneug.graph;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Tells which nodes may be hits. */
@FunctionalInterface
public interface NodeFilter {
  boolean accepts(int node) throws IOException;

  /** Returns about how many nanoseconds more than reading a bit it takes for a node. */
  default double cost() {
    return 0;
  }

  /** Moves the accepted ones of some nodes to the front, in any order, and returns their number. */
  default int keep(int[] nodes, int size) throws IOException {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int node = nodes[i];
      nodes[kept] = node;
      kept += accepts(node) ? 1 : 0;
    }
    return kept;
  }

  /** Returns a filter that asks the cheaper of two first, if there is one. */
  static NodeFilter both(@Nullable NodeFilter cheaper, NodeFilter dearer) {
    if (cheaper == null) {
      return dearer;
    }
    return new NodeFilter() {
      @Override
      public boolean accepts(int node) throws IOException {
        return cheaper.accepts(node) && dearer.accepts(node);
      }

      @Override
      public double cost() {
        return cheaper.cost() + dearer.cost();
      }

      @Override
      public int keep(int[] nodes, int size) throws IOException {
        return dearer.keep(nodes, cheaper.keep(nodes, size));
      }
    };
  }
}
