package io.luceneug.schema;

import io.luceneug.keys.Bounds;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Key;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.nearest.source.Layout;
import io.luceneug.scale.Scale;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Some of a field's nodes, keyed by their present intervals. One part is the stored graph. The
 * others hold the nodes that were revised since it was built, under the same numbers, and have no
 * edges.
 *
 * @param outdated the nodes of the layout whose intervals have changed since it was made; null if
 *     there are none
 */
public record GraphPart(
    Scale scale, Layout layout, Endpoints starts, Endpoints ends, @Nullable Bits outdated) {
  /** Returns the matches of any of one or more windows. */
  public Matches matches(List<Bounds> windows) throws IOException {
    return new Matches(layout.keys(), Region.of(windows, starts, ends));
  }

  public long start(long key) throws IOException {
    return starts.get(Key.start(key) - 1);
  }

  public long end(long key) throws IOException {
    return ends.get(Key.end(key) - 1);
  }
}
