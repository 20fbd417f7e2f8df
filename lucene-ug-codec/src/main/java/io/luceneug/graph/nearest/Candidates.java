package io.luceneug.graph.nearest;

import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeFilter;
import io.luceneug.graph.search.Walkable;
import io.luceneug.keys.Matches;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The nodes that could be hits for one region: its matches that are {@link Accepted}. */
public final class Candidates {
  /** Deletes and filters may follow the intervals, so their share is sampled inside the window. */
  private static final int SAMPLE = 64;

  /** A sample of a small window would cost much of a scan. */
  private static final int MATCHES_PER_SAMPLED = 32;

  private static final int LEAST_SAMPLE = 8;

  /** So few are scanned at any cost, since a walk among them may be stranded. */
  private static final int ALWAYS_SCANNED = 150;

  private final Layer layer;
  private final Matches matches;
  private final Accepted accepted;
  private final @Nullable Walkable walkable;
  private int count;

  public Candidates(Layer layer, Matches matches, Accepted accepted) throws IOException {
    this.layer = layer;
    this.matches = matches;
    this.accepted = accepted;
    count = matches.estimate();
    if (matches.region().unbounded() && accepted.listing() != null) {
      count = Math.min(count, accepted.count());
    } else if (accepted.filter() != null) {
      int[] sample = matches.sample(Math.clamp(count / MATCHES_PER_SAMPLED, LEAST_SAMPLE, SAMPLE));
      int passed = keepAccepted(sample, sample.length);
      // A sample in which none pass says only that few do.
      double share =
          passed > 0
              ? passed
              : Math.min(0.5, (double) sample.length * accepted.count() / layer.size());
      count = (int) Math.min(accepted.count(), Math.ceil(count * share / sample.length));
    }
    Walkable around =
        layer.maxEdges() == 0 || count <= ALWAYS_SCANNED
            ? null
            : Walkable.around(layer, matches, accepted.filter());
    walkable = around != null && around.matches().estimate() >= layer.leastWindow() ? around : null;
  }

  /** Returns an estimate of their number, which is exact once they have all been listed. */
  public int count() {
    return count;
  }

  /**
   * Returns how much wider a beam must be than among all nodes: up to twice, for the narrowest
   * window that the graph serves, which admits the fewest of each node's edges.
   */
  public double sparseness() {
    return walkable == null
        ? 2
        : 1 + layer.leastWindow() / Math.max(1.0, walkable.matches().estimate());
  }

  Layer layer() {
    return layer;
  }

  Matches matches() {
    return matches;
  }

  /** Returns null if the graph does not serve them. */
  @Nullable Walkable walkable() {
    return walkable;
  }

  int filterCost() {
    return accepted.filter() == null ? 0 : accepted.filter().cost();
  }

  /** Returns how many nodes listing them visits. */
  int listed() {
    return accepted.listing() == null
        ? matches.estimate()
        : Math.min(matches.estimate(), accepted.count());
  }

  /** Moves the accepted ones of some nodes to the front, and returns their number. */
  int keepAccepted(int[] nodes, int size) throws IOException {
    NodeFilter filter = accepted.filter();
    return filter == null ? size : filter.keep(nodes, size);
  }

  /** Visits them all, listing whichever of the window and the filter is smaller. */
  public void forEach(Matches.Visitor visitor) throws IOException {
    count = 0;
    NodeFilter filter = accepted.filter();
    Matches.Visitor counting =
        node -> {
          if (filter != null && !filter.accepts(node)) {
            return true;
          }
          count++;
          return visitor.visit(node);
        };
    Accepted.Listing listing = accepted.listing();
    if (listing != null && accepted.count() < matches.estimate()) {
      listing.forEach(node -> !matches.region().admits(layer.key(node)) || counting.visit(node));
    } else {
      matches.forEach(counting);
    }
  }
}
