package io.luceneug.graph.nearest;

import io.luceneug.codes.RowEstimator;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.HitSink;
import io.luceneug.graph.search.Scan;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Estimates nodes from their rows, and gives the sink the exact scores of those that could be hits.
 */
final class Rescorer {
  /** Until the target is prepared for the rows, so few nodes are scored sooner without them. */
  private static final int NOT_WORTH_PREPARING = 6;

  private final Scorers scorers;
  private final Budget budget;
  private final HitSink sink;
  private final Pass pass;
  private @Nullable RowEstimator rows;

  Rescorer(Scorers scorers, Budget budget, HitSink sink, Pass pass) {
    this.scorers = scorers;
    this.budget = budget;
    this.sink = sink;
    this.pass = pass;
  }

  /**
   * Rescores the first {@code count} nodes, and returns false if the budget has ended the search.
   */
  boolean offer(int[] nodes, int count) throws IOException {
    if (count == 0) {
      return true;
    }
    Scan exact = new Scan(scorers.exact(), budget, sink);
    if (rows == null && count <= NOT_WORTH_PREPARING) {
      for (int i = 0; i < count; i++) {
        exact.add(nodes[i]);
      }
      return exact.flush();
    }
    rows = scorers.rows();
    if (budget.grant(count) < count) {
      return false;
    }
    Sieve sieve = pass.workspace().rows;
    sieve.reserve(count);
    rows.estimate(nodes, count, sieve.estimates, sieve.scales);
    return sieve.sift(
        count,
        rows,
        pass.confidence(),
        sink,
        pass.hits(),
        pass.hits() + pass.hits() / 2L,
        (slots, passed) -> {
          for (int i = 0; i < passed; i++) {
            if (!exact.add(nodes[slots[i]])) {
              return false;
            }
          }
          return exact.flush();
        });
  }
}
