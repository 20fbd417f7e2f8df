package io.luceneug.search.plan;

import io.luceneug.graph.NodeFilter;
import io.luceneug.graph.nearest.Accepted;
import io.luceneug.keys.Matches;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.search.request.IntervalCondition;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Finds the nodes of a segment whose documents are live and pass the filter. */
final class Restrictions {
  /**
   * Advancing a filter to a match costs about as much as reading this many of its documents in
   * bulk.
   */
  private static final int BULK_DOCS_PER_ADVANCE = 16;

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
    DocIdSetIterator passing;
    if (matches * BULK_DOCS_PER_ADVANCE < supplier.cost()) {
      passing =
          ConjunctionUtils.intersectIterators(
              List.of(
                  IntervalCondition.documents(windows, graph, reader.maxDoc(), readerAccepts),
                  supplier.get(matches).iterator()));
    } else {
      // The lead cost lets a filter choose between its index and its doc values; all of it is
      // wanted.
      passing = supplier.get(Long.MAX_VALUE).iterator();
    }
    BitSet filtered = BitSet.of(passing, reader.maxDoc());
    int count = filtered.cardinality();
    return new Accepted(
        byNode(both(filtered, docs), graph, vectors),
        count,
        visitor -> graph.forEachNodeOf(new BitSetIterator(filtered, count), visitor));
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
