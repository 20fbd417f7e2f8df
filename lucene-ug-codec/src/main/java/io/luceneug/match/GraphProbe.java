package io.luceneug.match;

import java.util.function.Supplier;
import org.apache.lucene.search.AbstractKnnCollector;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopDocsCollector;
import org.apache.lucene.search.knn.KnnSearchStrategy;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Asks a segment for its graph through {@code LeafReader.searchNearestVectors}, the one call that
 * reaches a vectors reader through any wrappers. Other formats ignore a strategy that they do not
 * know, and would return unfiltered hits; so the probe asks for none, and stays unanswered.
 */
public final class GraphProbe extends KnnSearchStrategy {
  private final Supplier<float[]> rotatedTarget;
  private @Nullable SearchableGraph graph;
  private @Nullable Bits acceptedDocs;

  /**
   * The supplier lets a query rotate its target once for all segments, and only if one has codes.
   */
  public GraphProbe(Supplier<float[]> rotatedTarget) {
    this.rotatedTarget = rotatedTarget;
  }

  public Supplier<float[]> rotatedTarget() {
    return rotatedTarget;
  }

  /** Called by a reader whose graph covers the field's intervals. */
  public void answer(SearchableGraph graph, @Nullable Bits acceptedDocs) {
    this.graph = graph;
    this.acceptedDocs = acceptedDocs;
  }

  /** Returns the graph, or null if the segment has none for the field's intervals. */
  public @Nullable SearchableGraph graph() {
    return graph;
  }

  /** Returns what the wrappers around the segment accept, if they restricted the search. */
  public @Nullable Bits acceptedDocs() {
    return acceptedDocs;
  }

  /** Returns a collector that carries this probe and wants no hits. */
  public KnnCollector collector() {
    return new AbstractKnnCollector(0, 0, this) {
      @Override
      public boolean collect(int doc, float similarity) {
        return false;
      }

      @Override
      public int numCollected() {
        return 0;
      }

      @Override
      public float minCompetitiveSimilarity() {
        return Float.POSITIVE_INFINITY;
      }

      @Override
      public TopDocs topDocs() {
        return TopDocsCollector.EMPTY_TOPDOCS;
      }
    };
  }

  @Override
  public void nextVectorsBlock() {}

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
