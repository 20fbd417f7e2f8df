package io.luceneug.search.plan;

import io.luceneug.graph.NodeFilter;
import io.luceneug.graph.nearest.Accepted;
import io.luceneug.keys.Matches;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.request.IntervalCondition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes of a segment whose documents are live and pass the filter.
 *
 * <p>A filter's {@code cost()} changes once the query cache holds it. So it decides only how the
 * filter is read, and never what the planner learns of it.
 */
final class Restrictions {
  /** A window is narrow if it admits less than one document in this many. */
  private static final int DOCS_PER_NARROW_MATCH = 16;

  /** Listing a filter's document costs about as much as scanning the codes of this many matches. */
  private static final int MATCHES_PER_LISTED = 4;

  /**
   * Advancing to a match costs about as much as reading this many documents of an index in bulk.
   */
  private static final int BULK_DOCS_PER_ADVANCE = 128;

  private Restrictions() {}

  static Accepted accepted(
      Segment segment,
      SearchableGraph graph,
      KnnVectorValues vectors,
      List<Matches> windows,
      @Nullable Bits readerAccepts)
      throws IOException {
    LeafReader reader = segment.leaf().reader();
    Bits docs = both(reader.getLiveDocs(), readerAccepts);
    if (segment.filter() == null) {
      return new Accepted(byNode(docs, graph, vectors), vectors.size(), null);
    }
    ScorerSupplier supplier = segment.filter().scorerSupplier(segment.leaf());
    if (supplier == null) {
      return new Accepted(null, 0, null);
    }
    long matches = IntervalCondition.estimate(windows);
    boolean narrow = matches * DOCS_PER_NARROW_MATCH < reader.maxDoc();
    int few = (int) Math.min(reader.maxDoc(), matches / MATCHES_PER_LISTED);
    long cost = supplier.cost();
    boolean mayLead = narrow && matches * DOCS_PER_NARROW_MATCH < cost;
    // The lead cost lets a filter choose between its index and its doc values.
    Scorer scorer = supplier.get(mayLead ? matches : Long.MAX_VALUE);
    BitSet passing;
    if (mayLead && (scorer.twoPhaseIterator() != null || matches * BULK_DOCS_PER_ADVANCE < cost)) {
      // Listing the matches would sharpen their estimate, which the plan follows.
      List<Matches> copies = new ArrayList<>();
      for (Matches window : windows) {
        copies.add(new Matches(graph.layer(), window.window()));
      }
      passing =
          firstAndMatching(
              scorer.iterator(),
              few + 1,
              IntervalCondition.documents(copies, graph, reader.maxDoc(), readerAccepts),
              reader.maxDoc());
    } else {
      passing = BitSet.of(scorer.iterator(), reader.maxDoc());
    }
    int count = passing.cardinality();
    NodeFilter filter = byNode(both(passing, docs), graph, vectors);
    return narrow && count > few
        ? new Accepted(filter, vectors.size(), null)
        : new Accepted(
            filter,
            count,
            visitor -> graph.forEachNodeOf(new BitSetIterator(passing, count), visitor));
  }

  /** Returns a filter's first documents, and those of the rest that are among the matches. */
  private static BitSet firstAndMatching(
      DocIdSetIterator filter, int first, DocIdSetIterator matches, int maxDoc) throws IOException {
    BitSet passing = new FixedBitSet(maxDoc);
    for (int i = 0; i < first && filter.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; i++) {
      passing.set(filter.docID());
    }
    TwoPhaseIterator twoPhase = TwoPhaseIterator.unwrap(filter);
    DocIdSetIterator possible = twoPhase == null ? filter : twoPhase.approximation();
    int read = filter.docID();
    for (int doc = matches.nextDoc();
        doc != DocIdSetIterator.NO_MORE_DOCS;
        doc = matches.nextDoc()) {
      if (doc > read
          && (possible.docID() < doc ? possible.advance(doc) : possible.docID()) == doc
          && (twoPhase == null || twoPhase.matches())) {
        passing.set(doc);
      }
    }
    return passing;
  }

  private static @Nullable NodeFilter byNode(
      @Nullable Bits docs, SearchableGraph graph, KnnVectorValues vectors) {
    Bits ords = vectors.getAcceptOrds(docs);
    return ords == null ? null : node -> ords.get(graph.ordOf(node));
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
