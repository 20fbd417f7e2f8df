package io.luceneug.search.request;

/**
 * What a search did in one segment.
 *
 * @param segment the segment's place among the reader's leaves
 * @param matches the live documents that match the window and the filter, or an estimate
 * @param beamWidth the beam that walked the graph, or 0
 */
public record SegmentWork(
    int segment,
    Plan plan,
    long matches,
    long codesScored,
    long floatsRead,
    long edgesFollowed,
    int beamWidth) {
  /** How a segment was searched. The public profile has a constant of each name. */
  public enum Plan {
    SKIP,
    SCAN,
    GRAPH,
    GRAPH_THEN_SCAN,
    DOC_VALUES_SCAN
  }

  public static SegmentWork skipped(int segment) {
    return new SegmentWork(segment, Plan.SKIP, 0, 0, 0, 0, 0);
  }

  public static SegmentWork docValuesScan(int segment, int matches) {
    return new SegmentWork(segment, Plan.DOC_VALUES_SCAN, matches, 0, matches, 0, 0);
  }

  public long vectorsScored() {
    return codesScored + floatsRead;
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
        + vectorsScored()
        + " beamWidth="
        + beamWidth
        + " codesScored="
        + codesScored
        + " floatsRead="
        + floatsRead
        + " edgesFollowed="
        + edgesFollowed;
  }
}
