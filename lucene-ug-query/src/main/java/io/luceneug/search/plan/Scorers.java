package io.luceneug.search.plan;

import io.luceneug.graph.NodeScorer;
import io.luceneug.schema.SearchableGraph;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A segment's scorers, each made on first use: quantizing a target costs as much as many distances.
 */
final class Scorers {
  private final SearchableGraph graph;
  private @Nullable NodeScorer exact;
  private @Nullable NodeScorer codes;

  Scorers(SearchableGraph graph) {
    this.graph = graph;
  }

  /** Returns the width of the codes that {@link #forWalk()} reads, or 0 if it is exact. */
  int quantizationBits() {
    return graph.quantizationBits();
  }

  NodeScorer exact() throws IOException {
    if (exact == null) {
      exact = graph.exactScorer();
    }
    return exact;
  }

  NodeScorer forWalk() throws IOException {
    if (codes == null) {
      codes = quantizationBits() == 0 ? exact() : graph.walkScorer();
    }
    return codes;
  }
}
