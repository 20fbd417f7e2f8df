package io.luceneug.search.plan;

import io.luceneug.keys.Matches;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.request.IntervalCondition;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The vectors of a segment whose documents are live and pass the filter.
 *
 * @param ords the accepted ordinals, or null for all
 * @param filtered the documents that pass the filter, or null if there is none
 * @param count an upper bound on their number
 * @param graph where the vectors come from
 */
record Accepted(@Nullable Bits ords, @Nullable BitSet filtered, int count, SearchableGraph graph) {
  /**
   * Advancing a filter to a match costs about as much as reading this many of its documents in
   * bulk.
   */
  private static final int BULK_DOCS_PER_ADVANCE = 16;

  static Accepted of(
      Segment segment,
      SearchableGraph graph,
      KnnVectorValues vectors,
      List<Matches> windows,
      @Nullable Bits readerAccepts)
      throws IOException {
    LeafReader reader = segment.leaf().reader();
    Bits docs = both(reader.getLiveDocs(), readerAccepts);
    if (segment.filter() == null) {
      return new Accepted(vectors.getAcceptOrds(docs), null, vectors.size(), graph);
    }
    ScorerSupplier supplier = segment.filter().scorerSupplier(segment.leaf());
    if (supplier == null) {
      return new Accepted(null, null, 0, graph);
    }
    long matches = IntervalCondition.estimate(windows);
    DocIdSetIterator passing;
    if (matches * BULK_DOCS_PER_ADVANCE < supplier.cost()) {
      passing =
          ConjunctionUtils.intersectIterators(
              List.of(
                  IntervalCondition.documents(windows, vectors, reader.maxDoc()),
                  supplier.get(matches).iterator()));
    } else {
      // The lead cost lets a filter choose between its index and its doc values; all of it is
      // wanted.
      passing = supplier.get(Long.MAX_VALUE).iterator();
    }
    BitSet filtered = BitSet.of(passing, reader.maxDoc());
    return new Accepted(
        vectors.getAcceptOrds(both(filtered, docs)), filtered, filtered.cardinality(), graph);
  }

  boolean accepts(int ord) {
    return ords == null || ords.get(ord);
  }

  /**
   * Visits the ordinals of the documents that pass the filter, live or not, until the visitor
   * declines.
   */
  void forEachFiltered(Matches.Visitor visitor) throws IOException {
    DocIdSetIterator docs = new BitSetIterator(Objects.requireNonNull(filtered), count);
    KnnVectorValues.DocIndexIterator vectors = graph.vectors().iterator();
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      int next = vectors.docID() < doc ? vectors.advance(doc) : vectors.docID();
      if (next == doc && !visitor.visit(vectors.index())) {
        return;
      }
    }
  }

  private static @Nullable Bits both(@Nullable Bits first, @Nullable Bits second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return new Bits() {
      @Override
      public boolean get(int doc) {
        return first.get(doc) && second.get(doc);
      }

      @Override
      public int length() {
        return first.length();
      }
    };
  }
}
