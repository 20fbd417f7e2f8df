package io.luceneug.match;

import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.Matches;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The nodes whose documents may be hits, whatever the window.
 *
 * @param filter null if all may
 * @param count an upper bound on their number, or an estimate that is 0 only if there are none
 * @param listing lists them, and perhaps others; null if the filter is no guide to them
 */
public record Accepted(@Nullable NodeFilter filter, int count, @Nullable Listing listing) {
  /** Returns these without some nodes. */
  public Accepted without(@Nullable Bits refused) {
    if (refused == null) {
      return this;
    }
    NodeFilter others = node -> !refused.get(node);
    return new Accepted(filter == null ? others : NodeFilter.both(others, filter), count, listing);
  }

  /** Returns those of these that pass a costly test. */
  public Accepted passing(NodeFilter test) {
    return new Accepted(NodeFilter.both(filter, test), count, listing);
  }

  /** Returns those of these that are in some layouts, as a test also tells. */
  public Accepted among(List<Layout> layouts, NodeFilter test) {
    int size = layouts.stream().mapToInt(layout -> layout.keys().size()).sum();
    NodeFilter both = filter == null ? test : NodeFilter.both(test, filter);
    if (count <= size) {
      return new Accepted(both, count, listing);
    }
    return new Accepted(
        both,
        size,
        visitor -> {
          for (Layout layout : layouts) {
            for (int position = 0; position < layout.keys().size(); position++) {
              if (!visitor.visit(layout.keys().nodeAt(position))) {
                return;
              }
            }
          }
        });
  }

  /** Visits nodes until the visitor declines. */
  @FunctionalInterface
  public interface Listing {
    void forEach(Matches.Visitor visitor) throws IOException;
  }
}
