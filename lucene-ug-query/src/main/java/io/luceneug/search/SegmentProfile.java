package io.luceneug.search;

import io.luceneug.search.request.SegmentWork;

/** What an {@link IntervalKnnQuery} did in one segment. */
public final class SegmentProfile {

  /** How a segment was searched. Later releases may add plans. */
  public enum Plan {
    /** Nothing matched, and no vector was scored. */
    SKIP,
    /** Every match was scored with its full vector. */
    SCAN,
    /**
     * Short codes or the nearest clusters were scanned and, unless the beam width is 0, the graph
     * was walked. This is the only plan that can miss a hit.
     */
    GRAPH,
    /** A walk began, but scoring all matches proved cheaper or necessary. */
    GRAPH_THEN_SCAN,
    /** Another codec wrote the segment, so every interval was read and every match scored. */
    DOC_VALUES_SCAN
  }

  private final SegmentWork work;

  SegmentProfile(SegmentWork work) {
    this.work = work;
  }

  /** Returns the segment's place in {@code IndexReader.leaves()}. */
  public int segment() {
    return work.segment();
  }

  /** Returns the plan. It is {@code GRAPH} if that of any of the segment's matches is. */
  public Plan plan() {
    return Plan.valueOf(work.plan().name());
  }

  /**
   * Returns the live documents that match the window and the filter: exactly after an exact plan,
   * and otherwise as an estimate.
   */
  public long matches() {
    return work.matches();
  }

  /** Returns the number of scores computed, on codes and on full vectors. */
  public long vectorsScored() {
    return work.vectorsScored();
  }

  /** Returns the number of estimates made from codes. A vector may have one from each of two. */
  public long codesScored() {
    return work.codesScored();
  }

  /** Returns the number of full vectors that were read and scored. */
  public long floatsRead() {
    return work.floatsRead();
  }

  /** Returns the number of the graph's edges that were followed. */
  public long edgesFollowed() {
    return work.edgesFollowed();
  }

  /** Returns the widest beam that walked the graph, or 0 if none did. */
  public int beamWidth() {
    return work.beamWidth();
  }

  @Override
  public String toString() {
    return work.toString();
  }
}
