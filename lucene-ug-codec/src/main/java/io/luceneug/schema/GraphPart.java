package io.luceneug.schema;

import io.luceneug.graph.Layer;
import io.luceneug.graph.nearest.Scorers;
import io.luceneug.keys.Bounds;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Key;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.scale.Scale;
import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Some of a field's nodes, keyed by their present intervals. One part is the stored graph. The
 * others hold the nodes that were revised since it was built, under the same numbers, and have no
 * edges.
 *
 * @param outdated the nodes of the layer whose intervals have changed since it was made; null if
 *     there are none
 */
public record GraphPart(
    Scale scale,
    Layer layer,
    Endpoints starts,
    Endpoints ends,
    Scorers scorers,
    @Nullable Bits outdated) {
  public Matches matches(Bounds bounds) throws IOException {
    return new Matches(layer, Region.of(bounds, starts, ends));
  }

  public long start(long key) throws IOException {
    return starts.get(Key.start(key) - 1);
  }

  public long end(long key) throws IOException {
    return ends.get(Key.end(key) - 1);
  }
}
