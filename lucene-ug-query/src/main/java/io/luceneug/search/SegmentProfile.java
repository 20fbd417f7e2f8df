package io.luceneug.search;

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

  private final int segment;
  private final Plan plan;
  private final long matches;
  private final long vectorsScored;
  private final int beamWidth;

  SegmentProfile(int segment, Plan plan, long matches, long vectorsScored, int beamWidth) {
    this.segment = segment;
    this.plan = plan;
    this.matches = matches;
    this.vectorsScored = vectorsScored;
    this.beamWidth = beamWidth;
  }

  static SegmentProfile skipped(int segment) {
    return new SegmentProfile(segment, Plan.SKIP, 0, 0, 0);
  }

  /** Returns the segment's place in {@code IndexReader.leaves()}. */
  public int segment() {
    return segment;
  }

  /** Returns the plan. With several windows, it is {@code GRAPH} if that of any window is. */
  public Plan plan() {
    return plan;
  }

  /**
   * Returns the live documents that match the window and the filter: exactly after a scan, and as
   * an estimate after a walk. A document may be counted once for each window that it matches.
   */
  public long matches() {
    return matches;
  }

  /** Returns the number of scores computed, on codes and on full vectors. */
  public long vectorsScored() {
    return vectorsScored;
  }

  /** Returns the widest beam that walked the graph, or 0 if none did. */
  public int beamWidth() {
    return beamWidth;
  }

  @Override
  public String toString() {
    return "segment="
        + segment
        + " plan="
        + plan
        + " matches="
        + matches
        + " vectorsScored="
        + vectorsScored
        + " beamWidth="
        + beamWidth;
  }
}
