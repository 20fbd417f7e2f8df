package io.luceneug.search;

import io.luceneug.match.Work;
import io.luceneug.plan.Route;
import java.util.Locale;
import java.util.stream.Collectors;

/** What an {@link IntervalKnnQuery} did in one segment. */
public final class SegmentProfile {

  /** How a segment was searched. Later releases may add plans. */
  public enum Plan {
    /** Nothing matched, and no vector was scored. */
    SKIP,
    /** Every match was scored with its full vector. */
    SCAN,
    /**
     * Short codes or the nearest clusters were scanned, the graph was walked, or both. The beam
     * width is 0 if there was no walk. This is the only plan that can miss a hit.
     */
    GRAPH,
    /** A walk began, but scoring all matches proved cheaper or necessary. */
    GRAPH_THEN_SCAN,
    /** Another codec wrote the segment, so every interval was read and every match scored. */
    DOC_VALUES_SCAN
  }

  private final Work work;

  SegmentProfile(Work work) {
    this.work = work;
  }

  /** Returns the segment's place in {@code IndexReader.leaves()}. */
  public int segment() {
    return work.segment;
  }

  /** Returns the plan. It is {@code GRAPH} if that of any of the segment's matches is. */
  public Plan plan() {
    if (work.routes.stream().anyMatch(Route::canMissAHit)) {
      return Plan.GRAPH;
    } else if (work.routes.contains(Route.DOC_VALUES_SCAN)) {
      return Plan.DOC_VALUES_SCAN;
    } else if (work.beamWidth > 0) {
      return Plan.GRAPH_THEN_SCAN;
    }
    return work.floats > 0 ? Plan.SCAN : Plan.SKIP;
  }

  /**
   * Returns the live documents that match the window and the filter: exactly after an exact plan,
   * and otherwise as an estimate.
   */
  public long matches() {
    return work.matches;
  }

  /** Returns the number of scores computed, on codes and on full vectors. */
  public long vectorsScored() {
    return work.codes + work.floats;
  }

  /** Returns the number of estimates made from codes. A vector may have one from each of two. */
  public long codesScored() {
    return work.codes;
  }

  /** Returns the number of full vectors that were read and scored. */
  public long floatsRead() {
    return work.floats;
  }

  /** Returns the number of the graph's edges that were followed. */
  public long edgesFollowed() {
    return work.edges;
  }

  /** Returns the widest beam that walked the graph, or 0 if none did. */
  public int beamWidth() {
    return work.beamWidth;
  }

  /** Returns the counts, and then in words the route that was taken. */
  @Override
  public String toString() {
    String route = work.routes.stream().map(Route::description).collect(Collectors.joining("; "));
    return String.format(
        Locale.ROOT,
        "segment=%d plan=%s matches=%d vectorsScored=%d beamWidth=%d codesScored=%d floatsRead=%d edgesFollowed=%d: %s%s",
        segment(),
        plan(),
        matches(),
        vectorsScored(),
        beamWidth(),
        codesScored(),
        floatsRead(),
        edgesFollowed(),
        plan() == Plan.GRAPH_THEN_SCAN ? "found too few matches along the graph, and " : "",
        route.isEmpty() ? "had no match that could be a hit" : route);
  }
}
