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
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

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
    List<Interval> more = new ArrayList<>(windows);
    more.add(window);
    return new IntervalCondition(field, relation, List.copyOf(more));
  }

  /**
   * Returns the segments that have intervals for the field. Vectors alone are no mistake, since
   * deletes may have taken the last interval.
   *
   * @param check throws {@link IllegalArgumentException} if a query does not suit the field
   */
  public List<LeafReaderContext> segments(IndexSearcher searcher, Consumer<FieldInfo> check) {
    List<LeafReaderContext> segments = new ArrayList<>();
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        FieldInfos infos = leaf.reader().getFieldInfos();
        FieldInfo info = infos.fieldInfo(field);
        if (info != null && IntervalSchema.hasIntervals(infos, field) && info.hasVectorValues()) {
          check.accept(info);
          segments.add(leaf);
        }
      }
      if (segments.isEmpty()) {
        checkIsOfVectors(searcher.getLeafContexts());
      }
      return segments;
    } catch (IllegalArgumentException e) {
      if (servesAWriter(searcher)) {
        return List.of();
      }
      throw e;
    }
  }

  private void checkIsOfVectors(List<LeafReaderContext> leaves) {
    List<FieldInfo> infos =
        leaves.stream()
            .map(leaf -> leaf.reader().getFieldInfos().fieldInfo(field))
            .filter(Objects::nonNull)
            .toList();
    if (!infos.isEmpty() && infos.stream().noneMatch(FieldInfo::hasVectorValues)) {
      throw VectorChecks.refuse(
          field, "it has no vectors and no intervals; index it with IntervalVectorFields.of(...)");
    }
  }

  /**
   * {@code IndexWriter} runs a delete by query, or a merge's retention query, on each segment alone
   * and with no cache. It would close itself on an exception, and lose its buffered documents.
   */
  private static boolean servesAWriter(IndexSearcher searcher) {
    return searcher.getIndexReader() instanceof CodecReader && searcher.getQueryCache() == null;
  }

  /** Returns why a document does not match, or null if it does. */
  public @Nullable String mismatch(LeafReader reader, int doc) throws IOException {
    TwoPhaseIterator intervals = matches(reader);
    if (intervals.approximation().advance(doc) != doc) {
      return "the document has no interval in \"" + field + "\"";
    }
    return intervals.matches()
        ? null
        : "the document's interval does not match the window: " + describe();
  }

  /** Returns the documents that match, deleted or not, read from doc values. */
  public TwoPhaseIterator matches(LeafReader reader) throws IOException {
    BinaryDocValues values =
        IntervalSchema.hasIntervals(reader.getFieldInfos(), field)
            ? DocValues.getBinary(reader, IntervalSchema.companionOf(field))
            : DocValues.emptyBinary();
    List<EncodedWindow> encoded = encodedFor(reader);
    return new TwoPhaseIterator(new SkippingIterator(values)) {
      @Override
      public boolean matches() throws IOException {
        BytesRef bytes = values.binaryValue();
        Interval interval = IntervalSchema.decode(bytes.bytes, bytes.offset);
        for (int i = 0; i < encoded.size(); i++) {
          if (encoded.get(i).relation().test(interval, encoded.get(i).bounds())) {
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
  public List<Matches> matches(LeafReader reader, SearchableGraph graph) throws IOException {
    List<Matches> found = new ArrayList<>();
    for (EncodedWindow window : encodedFor(reader)) {
      Matches matches =
          new Matches(graph.layer(), graph.window(window.relation(), window.bounds()));
      if (matches.estimate() > 0) {
        found.add(matches);
      }
    }
    return found;
  }

  /**
   * Returns the documents of the given matches.
   *
   * @param timeoutCheck what the segment's wrappers accept, which {@code ExitableDirectoryReader}
   *     watches being read
   */
  public static DocIdSetIterator documents(
      List<Matches> windows, SearchableGraph graph, int maxDoc, @Nullable Bits timeoutCheck)
      throws IOException {
    KnnVectorValues vectors = graph.vectors();
    DocIdSetBuilder docs = new DocIdSetBuilder(maxDoc);
    for (Matches matches : windows) {
      DocIdSetBuilder.BulkAdder adder = docs.grow(matches.count());
      matches.forEach(
          node -> {
            int doc = vectors.ordToDoc(graph.ordOf(node));
            if (timeoutCheck != null) {
              boolean unused = timeoutCheck.get(doc);
            }
            adder.add(doc);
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

  private List<EncodedWindow> encodedFor(LeafReader reader) {
    Interval.Kind kind = IntervalSchema.kindOf(reader.getFieldInfos(), field);
    List<EncodedWindow> encoded = new ArrayList<>(windows.size());
    for (Interval window : windows) {
      EncodedWindow converted = EncodedWindow.of(relation, window, kind);
      if (converted != null) {
        encoded.add(converted);
      }
    }
    return encoded;
  }
}
