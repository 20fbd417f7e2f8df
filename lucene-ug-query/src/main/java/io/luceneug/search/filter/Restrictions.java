package io.luceneug.search.filter;

import io.luceneug.graph.NodeFilter;
import io.luceneug.match.Accepted;
import io.luceneug.match.Documents;
import io.luceneug.match.SearchableGraph;
import io.luceneug.plan.CostModel;
import io.luceneug.plan.Sampling;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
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

  private final LeafReaderContext leaf;
  private final LeafReader reader;
  private final Documents documents;
  private final KeyListing windows;
  private final long matches;

  /**
   * Prepares for a search of some windows' matches.
   *
   * @param readerAccepts what the segment's wrappers accept
   */
  Restrictions(
      LeafReaderContext leaf,
      SearchableGraph graph,
      List<PartMatches> windows,
      @Nullable Bits readerAccepts) {
    this.leaf = leaf;
    documents = graph.documents();
    reader = leaf.reader();
    this.windows = new KeyListing(windows, graph, reader.maxDoc(), readerAccepts);
    matches = this.windows.estimate();
  }

  /**
   * Applies a filter for a search of about so many hits.
   *
   * @param rest what {@link #read} gave for the rest of it, or null if it has only conditions
   */
  Accepted accepted(List<IndexCondition> conditions, @Nullable BitSet rest, int hits)
      throws IOException {
    Bits docs = both(reader.getLiveDocs(), windows.timeoutCheck());
    List<NodeFilter> tests = new ArrayList<>();
    BitSet fewest = null;
    for (IndexCondition required : conditions) {
      SegmentCondition condition = required.in(leaf);
      Listing listing = isCheaperToTest(condition, hits) ? null : Listing.of(condition);
      if (listing == null) {
        tests.add(new TestedNodes(condition, documents));
      } else {
        BitSet passing = BitSet.of(listing.revisedDocuments(condition), reader.maxDoc());
        docs = both(docs, passing);
        fewest = fewest == null || passing.cardinality() < fewest.cardinality() ? passing : fewest;
      }
    }

    NodeFilter filter = documents.filterOf(both(rest, docs));
    Accepted accepted =
        rest == null || rest.cardinality() > mostWorthListing()
            ? new Accepted(filter, documents.size(), null)
            : listed(filter, rest);

    for (NodeFilter test : tests) {
      accepted = accepted.passing(test);
    }
    return fewest != null && fewest.cardinality() < accepted.count()
        ? listed(accepted.filter(), fewest)
        : accepted;
  }

  /**
   * Compares samples of the segment and of the window, since two intervals of a document are often
   * alike.
   */
  private boolean isCheaperToTest(SegmentCondition condition, int hits) throws IOException {
    if (matches <= Sampling.CONDITION) {
      return true;
    }
    boolean fromPoints =
        IntervalSource.VECTORLESS.in(reader.getFieldInfos(), condition.field()) != null;
    int[] everywhere = Sampling.spreadOver(reader.maxDoc());
    double listing =
        CostModel.nanosToList(
            reader.maxDoc(),
            Sampling.share(passed(condition, everywhere), everywhere.length),
            fromPoints);
    if (CostModel.isCheaperToTest(hits, matches, 0, CostModel.TEST_DOCUMENT, listing)) {
      return true;
    }
    PartMatches most =
        Collections.max(windows.parts(), Comparator.comparingInt(PartMatches::guess));
    int[] inside = most.matches().sample(Sampling.CONDITION);
    for (int i = 0; i < inside.length; i++) {
      inside[i] = documents.docOf(most.part().nodeOf(inside[i]));
    }
    Arrays.sort(inside);
    double share = (double) passed(condition, inside) / inside.length;
    return CostModel.isCheaperToTest(hits, matches, share, CostModel.TEST_DOCUMENT, listing);
  }

  /** Returns how many of some ascending documents pass. */
  private static int passed(SegmentCondition condition, int[] docs) throws IOException {
    StoredIntervals intervals = condition.intervals();
    int passed = 0;
    for (int doc : docs) {
      passed += intervals.reach(doc) && condition.admits(intervals) ? 1 : 0;
    }
    return passed;
  }

  /**
   * Returns a filter's documents. If they are too many to list, it may leave out some that do not
   * match.
   */
  BitSet read(ScorerSupplier supplier) throws IOException {
    long cost = supplier.cost();
    boolean mayLead = CostModel.isNarrow(matches, Math.min(cost, reader.maxDoc()));
    // The lead cost lets a filter choose between its index and its doc values.
    Scorer scorer = supplier.get(mayLead ? matches : Long.MAX_VALUE);
    return mayLead
            && (scorer.twoPhaseIterator() != null || CostModel.isCheaperToAdvance(matches, cost))
        ? firstAndMatching(
            scorer.iterator(), mostWorthListing() + 1, windows.documents(), reader.maxDoc())
        : BitSet.of(scorer.iterator(), reader.maxDoc());
  }

  private int mostWorthListing() {
    return Math.max(Sampling.FEW_DOCUMENTS, CostModel.mostWorthListing(matches, reader.maxDoc()));
  }

  private Accepted listed(@Nullable NodeFilter filter, BitSet passing) {
    int count = passing.cardinality();
    return new Accepted(
        filter,
        count,
        visitor -> documents.forEachNodeOf(new BitSetIterator(passing, count), visitor));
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
