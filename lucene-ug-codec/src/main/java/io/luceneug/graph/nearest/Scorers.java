package io.luceneug.graph.nearest;

import io.luceneug.codes.RowEstimator;
import io.luceneug.codes.RowLayout;
import io.luceneug.codes.SketchEstimator;
import io.luceneug.graph.NodeScorer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One target's scorers of one field's nodes. Each is made on first use, as many go unused. */
public interface Scorers {
  /** Returns the length of a full vector. */
  int vectorBytes();

  /** Returns the layout of the rows, or null if the field has no codes. */
  @Nullable RowLayout rowLayout();

  /** Returns whether there are codes, and the target suits them. Only then are there estimators. */
  boolean estimates();

  NodeScorer exact() throws IOException;

  RowEstimator rows();

  SketchEstimator sketches() throws IOException;
}
