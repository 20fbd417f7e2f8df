package io.luceneug.search;

import io.luceneug.search.result.SegmentWork;

/** What an {@link IntervalKnnQuery} did in one segment. */
public final class SegmentProfile {

  /** How a segment was searched. Later releases may add plans. */
  public enum Plan {
    /** Nothing matched, and no vector was scored. */
    SKIP,
    /** Few documents matched, and all of them were scored. */
    SCAN,
    /** The graph was walked. This is the only plan that can miss a hit. */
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

  /** Returns the plan. With several windows, it is {@code GRAPH} if that of any window is. */
  public Plan plan() {
    return Plan.valueOf(work.plan().name());
  }

  /**
   * Returns the live documents that match the window and the filter: exactly after a scan, and as
   * an estimate after a walk. A document may be counted once for each window that it matches.
   */
  public long matches() {
    return work.matches();
  }

  /** Returns the number of scores computed, on codes and on full vectors. */
  public long vectorsScored() {
    return work.vectorsScored();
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
