package io.luceneug.schema;

import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Window;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;

/** One field of one segment, opened for one search with one target. Not thread-safe. */
public interface SearchableGraph {
  /** Returns the base layer, whose nodes are the ordinals of {@link #vectors()}. */
  Layer layer();

  Window window(Relation relation, Interval window) throws IOException;

  /** Returns the field's vectors, which map between ordinals and documents. */
  KnnVectorValues vectors() throws IOException;

  /** Returns the width of the codes that {@link #walkScorer()} reads, or 0 if it is exact. */
  int quantizationBits();

  NodeScorer walkScorer() throws IOException;

  NodeScorer exactScorer() throws IOException;
}
