package io.luceneug.search.result;

/**
 * What a search did in one segment.
 *
 * @param segment the segment's place among the reader's leaves
 * @param matches the live documents that match the window and the filter, or an estimate
 * @param beamWidth the widest beam that walked the graph, or 0
 */
public record SegmentWork(int segment, Plan plan, long matches, long vectorsScored, int beamWidth) {
  /** How a segment was searched. The public profile has a constant of each name. */
  public enum Plan {
    SKIP,
    SCAN,
    GRAPH,
    GRAPH_THEN_SCAN,
    DOC_VALUES_SCAN
  }

  public static SegmentWork skipped(int segment) {
    return new SegmentWork(segment, Plan.SKIP, 0, 0, 0);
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
