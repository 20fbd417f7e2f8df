package io.luceneug.search.match;

import io.luceneug.graph.NodeFilter;
import io.luceneug.nearest.source.Accepted;
import io.luceneug.schema.IntervalSource;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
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
public final class Restrictions {
  /** A window is narrow if it admits less than one document in this many. */
  private static final int DOCS_PER_NARROW_MATCH = 16;

  /** Listing a filter's document costs about as much as scanning the codes of this many matches. */
  private static final int MATCHES_PER_LISTED = 4;

  /**
   * Advancing to a match costs about as much as reading this many documents of an index in bulk.
   */
  private static final int BULK_DOCS_PER_ADVANCE = 128;

  /**
   * Testing a document's interval out of order costs about as much as listing this many matches.
   */
  private static final int LISTED_PER_TESTED = 5;

  /** A search asks about this many accepted candidates for each hit. */
  private static final int CANDIDATES_PER_HIT = 12;

  private static final int SAMPLE = 48;

  /**
   * Listing points also compares all in the leaves on a border: about this many times the root of
   * their number.
   */
  private static final int BORDER_POINTS = 64;

  private final LeafReaderContext leaf;
  private final LeafReader reader;
  private final SearchableGraph graph;
  private final KnnVectorValues vectors;
  private final KeyListing windows;
  private final long matches;

  /**
   * Prepares for a search of some windows' matches.
   *
   * @param readerAccepts what the segment's wrappers accept
   */
  public Restrictions(
      LeafReaderContext leaf,
      SearchableGraph graph,
      KnnVectorValues vectors,
      List<PartMatches> windows,
      @Nullable Bits readerAccepts) {
    this.leaf = leaf;
    this.graph = graph;
    this.vectors = vectors;
    reader = leaf.reader();
    this.windows = new KeyListing(windows, graph, reader.maxDoc(), readerAccepts);
    matches = this.windows.estimate();
  }

  /** Applies a filter for a search of about so many hits. */
  public Accepted accepted(SearchFilter filter, int hits) throws IOException {
    Bits docs = both(reader.getLiveDocs(), windows.timeoutCheck());
    List<NodeFilter> tests = new ArrayList<>();
    BitSet fewest = null;
    for (IndexCondition required : filter.conditions()) {
      SegmentCondition condition = required.in(leaf);
      Listing listing = isCheaperToTest(condition, hits) ? null : Listing.of(condition);
      if (listing == null) {
        tests.add(new TestedNodes(condition, graph, vectors));
      } else {
        BitSet passing = BitSet.of(listing.revisedDocuments(condition), reader.maxDoc());
        docs = both(docs, passing);
        fewest = fewest == null || passing.cardinality() < fewest.cardinality() ? passing : fewest;
      }
    }

    Weight rest = filter.rest();
    Accepted accepted =
        rest == null ? new Accepted(byNode(docs), vectors.size(), null) : passing(rest, docs);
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
    int[] everywhere = new int[SAMPLE];
    Arrays.setAll(everywhere, i -> (int) ((2L * i + 1) * reader.maxDoc() / (2 * SAMPLE)));
    boolean hasPoints =
        IntervalSource.VECTORLESS.in(reader.getFieldInfos(), condition.field()) != null;
    double border =
        hasPoints ? Math.min(reader.maxDoc(), BORDER_POINTS * Math.sqrt(reader.maxDoc())) : 0;
    double listed = reader.maxDoc() * share(condition, everywhere) + border;
    if (matches * LISTED_PER_TESTED <= listed) {
      return true;
    }
    PartMatches most =
        Collections.max(windows.parts(), Comparator.comparingInt(PartMatches::guess));
    int[] inside = most.matches().sample(SAMPLE);
    for (int i = 0; i < inside.length; i++) {
      inside[i] = vectors.ordToDoc(graph.ordOf(most.part().nodeOf(inside[i])));
    }
    Arrays.sort(inside);
    double share = share(condition, inside);
    return share * inside.length >= 1
        && (double) hits * CANDIDATES_PER_HIT / share * LISTED_PER_TESTED <= listed;
  }

  /**
   * Returns the share of some ascending documents that pass. If none does, it is half a document's.
   */
  private static double share(SegmentCondition condition, int[] docs) throws IOException {
    StoredIntervals intervals = condition.intervals();
    int passed = 0;
    for (int doc : docs) {
      passed += intervals.reach(doc) && condition.admits(intervals) ? 1 : 0;
    }
    return Math.max(0.5, passed) / docs.length;
  }

  private Accepted passing(Weight query, @Nullable Bits docs) throws IOException {
    ScorerSupplier supplier = query.scorerSupplier(leaf);
    if (supplier == null) {
      return new Accepted(null, 0, null);
    }
    boolean narrow = matches * DOCS_PER_NARROW_MATCH < reader.maxDoc();
    int few = (int) Math.min(reader.maxDoc(), matches / MATCHES_PER_LISTED);
    long cost = supplier.cost();
    boolean mayLead = narrow && matches * DOCS_PER_NARROW_MATCH < cost;
    // The lead cost lets a filter choose between its index and its doc values.
    Scorer scorer = supplier.get(mayLead ? matches : Long.MAX_VALUE);
    BitSet passing;
    if (mayLead && (scorer.twoPhaseIterator() != null || matches * BULK_DOCS_PER_ADVANCE < cost)) {
      passing = firstAndMatching(scorer.iterator(), few + 1, windows.documents(), reader.maxDoc());
    } else {
      passing = BitSet.of(scorer.iterator(), reader.maxDoc());
    }
    NodeFilter filter = byNode(both(passing, docs));
    return narrow && passing.cardinality() > few
        ? new Accepted(filter, vectors.size(), null)
        : listed(filter, passing);
  }

  private Accepted listed(@Nullable NodeFilter filter, BitSet passing) {
    int count = passing.cardinality();
    return new Accepted(
        filter, count, visitor -> graph.forEachNodeOf(new BitSetIterator(passing, count), visitor));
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

  private @Nullable NodeFilter byNode(@Nullable Bits docs) {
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
