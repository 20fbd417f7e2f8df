package io.luceneug.match;

import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Region;
import io.luceneug.plan.Batches;
import io.luceneug.plan.CostModel;
import io.luceneug.plan.Sampling;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The nodes that could be hits for one region: its matches that are {@link Accepted}. */
public final class Candidates {

  private final Layout layout;
  private final Matches matches;
  private final Accepted accepted;

  /** The share of the matches that are accepted. */
  private final double share;

  private int count;

  /** Receives some nodes at a time. */
  @FunctionalInterface
  public interface BatchVisitor {
    /** Takes the first nodes of an array, and returns whether to go on. */
    boolean visit(int[] nodes, int size) throws IOException;
  }

  public Candidates(Layout layout, Matches matches, Accepted accepted) throws IOException {
    this.layout = layout;
    this.matches = matches;
    this.accepted = accepted;
    // Deletes and filters may follow the intervals, so their share is sampled inside the window.
    int sampled = Sampling.ofFilter(matches.guess());
    double share = (double) accepted.count() / layout.keys().fieldSize();
    boolean known = matches.guess() == layout.keys().fieldSize() && accepted.listing() != null;
    if (accepted.filter() != null && sampled > 0 && !known) {
      int[] sample = matches.sample(sampled);
      int passed = keepAccepted(sample, sample.length);
      share = Math.min(Sampling.share(passed, sample.length), passed > 0 ? 1 : share);
    }
    this.share = Math.min(1, share);
    scaleTo(matches.guess());
  }

  /** Makes the count more exact, at some cost. */
  public void sharpen() throws IOException {
    scaleTo(matches.estimate() <= Sampling.FEW_MATCHES ? matches.count() : matches.guess());
  }

  private void scaleTo(int matched) {
    count = (int) Math.min(accepted.count(), Math.round(matched * share));
  }

  /** Returns an estimate of their number, which is exact once they have all been listed. */
  public int count() {
    return count;
  }

  /** Counts them, by listing them all. */
  public int exactCount() throws IOException {
    forEach((nodes, size) -> true);
    return count;
  }

  public Layout layout() {
    return layout;
  }

  public Matches matches() {
    return matches;
  }

  public Region region() {
    return matches.region();
  }

  /** Returns null if every match is accepted. */
  public @Nullable NodeFilter filter() {
    return accepted.filter();
  }

  /** Returns how many nodes listing them visits. */
  public int listed() {
    return listing() == null ? matches.guess() : accepted.count();
  }

  /** Returns the filter's listing, or null if the window's is the cheaper. */
  private Accepted.@Nullable Listing listing() {
    return CostModel.isCheaperToListFilter(accepted.count(), matches.guess())
        ? accepted.listing()
        : null;
  }

  /** Moves the accepted ones of some nodes to the front, and returns their number. */
  public int keepAccepted(int[] nodes, int size) throws IOException {
    NodeFilter filter = accepted.filter();
    return filter == null ? size : filter.keep(nodes, size);
  }

  /** Moves those of some nodes that the region admits to the front, and returns their number. */
  public int keepMatches(int[] nodes, int size) throws IOException {
    Region region = region();
    KeyIndex keys = layout.keys();
    int kept = 0;
    // The loop does not branch on what it reads, so its cache misses overlap.
    for (int i = 0; i < size; i++) {
      int node = nodes[i];
      nodes[kept] = node;
      kept += region.unbounded() ? 1 : region.admitted(keys.key(node));
    }
    return kept;
  }

  /** Visits them all, listing whichever of the window and the filter is cheaper. */
  public void forEach(BatchVisitor visitor) throws IOException {
    count = 0;
    Accepted.Listing listing = listing();
    Batch batch =
        new Batch(listing == null ? matches.count() : accepted.count(), listing == null, visitor);
    if (listing == null) {
      matches.forEach(batch);
    } else {
      listing.forEach(batch);
    }
    batch.flush();
  }

  /** Gathers listed nodes, and takes each step of testing them for many at once. */
  private final class Batch implements Matches.Visitor {
    private final int[] nodes;
    private final boolean areMatches;
    private final BatchVisitor visitor;
    private int size;

    Batch(int expected, boolean areMatches, BatchVisitor visitor) {
      nodes = new int[Math.min(expected + 1, Batches.LISTED)];
      this.areMatches = areMatches;
      this.visitor = visitor;
    }

    @Override
    public boolean visit(int node) throws IOException {
      nodes[size++] = node;
      return size < nodes.length || flush();
    }

    boolean flush() throws IOException {
      int matched = areMatches ? size : layout.keys().keepHeld(nodes, keepMatches(nodes, size));
      int kept = keepAccepted(nodes, matched);
      size = 0;
      count += kept;
      return kept == 0 || visitor.visit(nodes, kept);
    }
  }
}
