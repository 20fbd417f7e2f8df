package io.luceneug.schema;

import io.luceneug.graph.Layer;
import io.luceneug.graph.nearest.Scorers;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Matches;
import io.luceneug.keys.Window;
import java.io.IOException;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.search.DocIdSetIterator;

/** One field of one segment, opened for one search with one target. Not thread-safe. */
public interface SearchableGraph {
  /** Returns the base layer, which has a node for each of the {@link #vectors()}. */
  Layer layer();

  Window window(Relation relation, Interval window) throws IOException;

  /** Returns the field's vectors, which map between ordinals and documents. */
  KnnVectorValues vectors() throws IOException;

  int ordOf(int node) throws IOException;

  int nodeOf(int ord) throws IOException;

  Scorers scorers();

  /** Visits the nodes of those of some documents that have one, until the visitor declines. */
  default void forEachNodeOf(DocIdSetIterator docs, Matches.Visitor visitor) throws IOException {
    KnnVectorValues.DocIndexIterator vectors = vectors().iterator();
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      int next = vectors.docID() < doc ? vectors.advance(doc) : vectors.docID();
      if (next == doc && !visitor.visit(nodeOf(vectors.index()))) {
        return;
      }
    }
  }
}
