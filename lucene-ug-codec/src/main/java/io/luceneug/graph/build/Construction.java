package io.luceneug.graph.build;

import io.luceneug.graph.Layer;
import io.luceneug.graph.Sample;
import io.luceneug.keys.KeyTree;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A way to choose the edges of a layer. */
public interface Construction {
  /** Returns the budget of edges with each bit. */
  int maxDegree();

  /** Returns whether {@link #connect} makes use of inherited graphs. */
  boolean inherits();

  /**
   * Returns the {@link Layer#leastWindow} of a graph, if fewer matches than this are always
   * scanned.
   */
  int leastWindow(int scanned);

  /** Gives every node its edges. The layers above are complete. */
  void connect(OnHeapLayer layer, Workers workers, List<Inheritance> inheritances)
      throws IOException;

  /**
   * Builds a base layer over the keys, with all the layers above it.
   *
   * @param scanned windows with fewer matches will never be walked
   */
  default OnHeapLayer build(
      KeyTree keys, int scanned, Workers workers, List<Inheritance> inheritances)
      throws IOException {
    long[] upperKeys = new long[Sample.upperSize(keys.size())];
    Arrays.setAll(upperKeys, node -> keys.key(Sample.below(node)));
    Layer upper =
        upperKeys.length == 0
            ? null
            : build(new KeyTree(upperKeys), scanned / Sample.RATIO, workers.above(), List.of());
    OnHeapLayer layer = new OnHeapLayer(keys, maxDegree(), leastWindow(scanned), upper);
    connect(layer, workers, inheritances);
    return layer;
  }
}
