package io.luceneug.nearest.source;

import io.luceneug.codes.Closeness;
import io.luceneug.codes.FineEstimator;
import io.luceneug.codes.FineLayout;
import io.luceneug.graph.NodeScorer;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.jspecify.annotations.Nullable;

/** One target's scorers of one field's nodes. Each is made on first use, as many go unused. */
public interface Scorers {
  FieldInfo field();

  /** Returns the layout of the fine codes, or null if the field has no codes. */
  @Nullable FineLayout fineLayout();

  /** Returns null if the field has neither codes nor clusters, or the target does not suit them. */
  @Nullable Closeness closeness();

  /** Returns the estimator of the fine codes, which needs those and a closeness. */
  FineEstimator fine();

  /** Returns the scorer of the full vectors. */
  NodeScorer exact() throws IOException;

  /** Asks the operating system for the full vectors of some nodes, unless it has them. */
  void prefetch(int[] nodes, int count) throws IOException;
}
