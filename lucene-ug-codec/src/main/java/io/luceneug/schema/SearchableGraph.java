package io.luceneug.schema;

import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Matches;
import io.luceneug.nearest.source.Layout;
import io.luceneug.nearest.source.Scorers;
import io.luceneug.scale.Scale;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** One field of one segment, opened for one search with one target. Not thread-safe. */
public interface SearchableGraph {
  /** Returns the stored nodes, one for each of the {@link #vectors()}. */
  Layout layout();

  Endpoints starts();

  Endpoints ends();

  /** Returns the stored sets, or null if no node has several intervals. */
  @Nullable KeySets sets();

  /** Returns the parts that the segment was written with, less some nodes. */
  default List<GraphPart> storedParts(Scale scale, @Nullable Bits outdated) {
    GraphPart single = new GraphPart(scale, layout(), null, starts(), ends(), outdated);
    KeySets sets = sets();
    return sets == null
        ? List.of(single)
        : List.of(single, GraphPart.ofSets(scale, layout(), sets, outdated));
  }

  /**
   * Returns the parts that hold the nodes as a reader of this segment sees them.
   *
   * @param scale the field's
   */
  List<GraphPart> parts(LeafReader reader, Scale scale) throws IOException;

  /** Returns the documents whose intervals, as a reader sees them, are not the stored ones. */
  DocIdSet revisedDocs(LeafReader reader, Scale scale) throws IOException;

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
