package io.luceneug.match;

import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.Matches;
import java.io.IOException;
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

  /** Visits nodes until the visitor declines. */
  @FunctionalInterface
  public interface Listing {
    void forEach(Matches.Visitor visitor) throws IOException;
  }
}
