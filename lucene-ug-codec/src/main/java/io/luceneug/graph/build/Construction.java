package io.luceneug.graph.build;

import io.luceneug.graph.Layer;
import io.luceneug.graph.Sample;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A way to choose the edges of a layer. */
public interface Construction {

  /** Returns the budget of edges with each bit. */
  int maxDegree();

  /** Returns whether {@link #connect} makes use of an inherited graph. */
  boolean inherits();

  /** Gives every node its edges. The layers above are complete. */
  void connect(OnHeapLayer layer, Workers workers, @Nullable Inheritance inheritance)
      throws IOException;

  /** Builds a base layer over the keys, with all the layers above it. */
  default Layer build(long[] keys, Workers workers, @Nullable Inheritance inheritance)
      throws IOException {
    long[] upperKeys = new long[Sample.upperSize(keys.length)];
    Arrays.setAll(upperKeys, node -> keys[Sample.below(node)]);
    Layer upper = upperKeys.length == 0 ? null : build(upperKeys, workers.above(), null);
    OnHeapLayer layer = new OnHeapLayer(keys, maxDegree(), upper);
    connect(layer, workers, inheritance);
    return layer;
  }
}
