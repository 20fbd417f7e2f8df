package io.luceneug.search.plan;

import io.luceneug.graph.Hit;
import io.luceneug.graph.nearest.Workspace;
import io.luceneug.search.request.SegmentWork;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;

/** The search of one segment, which can be asked for more effort. One thread uses it at a time. */
interface SegmentSearch {
  long[] NO_HITS = {};

  LeafReaderContext leaf();

  /** Returns about how many documents could be hits, for sharing the beam. */
  long candidates();

  /**
   * Decides what to do next, and returns whether there is anything.
   *
   * @param cutoff the score that it takes to be among the index's hits so far
   */
  boolean plan(Effort effort, float cutoff);

  /**
   * Does what was planned.
   *
   * @param floor other segments have enough hits that score more than this
   */
  void search(float floor, Workspace workspace) throws IOException;

  /** Returns the best {@link Hit}s so far, on the segment's own document ids. */
  long[] hits();

  /** Returns how the beams that hold hits have changed since the last call. */
  default Turnover turnover(float cutoff) {
    return Turnover.NONE;
  }

  SegmentWork profile();
}
