package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Matches;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.schema.VectorChecks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;

/** What a document's interval must satisfy: one relation to any of some windows. */
public record IntervalCondition(String field, Relation relation, List<Interval> windows) {
  private static final int MAX_WINDOWS = 1024;

  /** A rough cost of testing one document, for Lucene to order two-phase iterators by. */
  private static final float MATCH_COST = 16;

  public static IntervalCondition of(String field, Relation relation, Interval window) {
    if (field == null) {
      throw new IllegalArgumentException("the field's name is null");
    }
    if (relation == null) {
      throw VectorChecks.refuse(field, "the relation is null; pass WITHIN, CONTAINS or OVERLAPS");
    }
    return new IntervalCondition(field, relation, List.of()).or(window);
  }

  public IntervalCondition or(Interval window) {
    if (window == null) {
      throw VectorChecks.refuse(field, "the window is null; use Interval.all() for no limits");
    }
    if (windows.contains(window)) {
      return this;
    }
    if (windows.size() == MAX_WINDOWS) {
      throw VectorChecks.refuse(
          field,
          "a query takes at most " + MAX_WINDOWS + " windows; join some, or split the query");
    }
    if (conflictsWith(window.kind())) {
      throw VectorChecks.refuse(
          field, "the windows mix longs and doubles; use the field's kind for all");
    }
    List<Interval> more = new ArrayList<>(windows);
    more.add(window);
    return new IntervalCondition(field, relation, List.copyOf(more));
  }

  /**
   * Returns the segments that have intervals for the field, after checking that the field exists
   * with intervals of the windows' kind, or not at all.
   */
  public List<LeafReaderContext> segments(IndexReader reader) {
    List<LeafReaderContext> segments = new ArrayList<>();
    boolean exists = false;
    for (LeafReaderContext leaf : reader.leaves()) {
      FieldInfos infos = leaf.reader().getFieldInfos();
      FieldInfo info = infos.fieldInfo(field);
      exists |= info != null;
      if (info != null && info.hasVectorValues() && IntervalSchema.hasIntervals(infos, field)) {
        checkKind(IntervalSchema.kindOf(infos, field));
        segments.add(leaf);
      }
    }
    // A lone segment says nothing of its index. IndexWriter applies a delete by query to each
    // alone, and would close itself on an exception.
    if (exists && segments.isEmpty() && !(reader instanceof LeafReader)) {
      throw VectorChecks.refuse(
          field,
          "it has no intervals; index it with IntervalVectorFields.of(...), or search it with a stock query");
    }
    return segments;
  }

  /** Returns the documents that match, deleted or not, read from doc values. */
  public TwoPhaseIterator matches(LeafReader reader) throws IOException {
    BinaryDocValues values = DocValues.getBinary(reader, IntervalSchema.companionOf(field));
    List<Interval> encoded =
        windows.stream()
            .map(window -> Interval.of(window.encodedStart(), window.encodedEnd()))
            .toList();
    return new TwoPhaseIterator(values) {
      @Override
      public boolean matches() throws IOException {
        BytesRef bytes = values.binaryValue();
        Interval interval = IntervalSchema.decode(bytes.bytes, bytes.offset);
        for (int i = 0; i < encoded.size(); i++) {
          if (relation.test(interval, encoded.get(i))) {
            return true;
          }
        }
        return false;
      }

      @Override
      public float matchCost() {
        return MATCH_COST;
      }
    };
  }

  /** Returns the matches of each window that has any, found in the graph's key tree. */
  public List<Matches> matches(SearchableGraph graph) throws IOException {
    List<Matches> found = new ArrayList<>();
    for (Interval window : windows) {
      Matches matches = new Matches(graph.layer(), graph.window(relation, window));
      if (matches.estimate() > 0) {
        found.add(matches);
      }
    }
    return found;
  }

  /** Returns the documents of the given matches. */
  public static DocIdSetIterator documents(
      List<Matches> windows, KnnVectorValues vectors, int maxDoc) throws IOException {
    DocIdSetBuilder docs = new DocIdSetBuilder(maxDoc);
    for (Matches matches : windows) {
      DocIdSetBuilder.BulkAdder adder = docs.grow(matches.count());
      matches.forEach(
          ord -> {
            adder.add(vectors.ordToDoc(ord));
            return true;
          });
    }
    return docs.build().iterator();
  }

  public static long estimate(List<Matches> windows) {
    long sum = 0;
    for (Matches matches : windows) {
      sum += matches.estimate();
    }
    return sum;
  }

  /** Returns the condition in words, as in "within [1, 5] or [8, 9]". */
  public String describe() {
    return relation.name().toLowerCase(Locale.ROOT)
        + " "
        + windows.stream().map(Interval::toString).collect(Collectors.joining(" or "));
  }

  private void checkKind(Interval.Kind fieldKind) {
    if (conflictsWith(fieldKind)) {
      throw VectorChecks.refuse(
          field,
          fieldKind == Interval.Kind.LONG
              ? "its intervals are longs, but the window is of doubles; use Interval.of(long, long)"
              : "its intervals are doubles, but the window is of longs; use Interval.ofDoubles");
    }
  }

  private boolean conflictsWith(Interval.Kind kind) {
    for (Interval window : windows) {
      if (kind != Interval.Kind.ANY
          && window.kind() != Interval.Kind.ANY
          && window.kind() != kind) {
        return true;
      }
    }
    return false;
  }
}
