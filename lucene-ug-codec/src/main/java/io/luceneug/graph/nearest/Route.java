package io.luceneug.graph.nearest;

/** The ways to find the nearest of some {@link Candidates}. */
public enum Route {
  /** Score every candidate's full vector. Only this one cannot miss a hit. */
  EXACT_SCAN,
  /** List the candidates, and estimate each from its row. */
  ROW_SCAN,
  /** Estimate the window's sketches, block by block. */
  SKETCH_SCAN,
  /** Walk the graph. */
  WALK
}
