package io.luceneug.search.filter;

import io.luceneug.keys.Staircase;
import io.luceneug.scale.IntervalList;
import io.luceneug.scale.Scale;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.decay.Weights;
import io.luceneug.search.request.IntervalCondition;
import io.luceneug.search.request.Weighting;
import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/**
 * An {@link IntervalCondition} as it applies to one segment, tested on doc values. For one thread
 * at a time.
 */
public final class SegmentCondition {
  /** A rough cost of testing one document, for Lucene to order two-phase iterators by. */
  private static final float MATCH_COST = 16;

  private final IndexCondition index;
  private final LeafReader reader;
  private final Scale scale;
  private final Staircase windows;

  SegmentCondition(IndexCondition index, LeafReader reader, Scale scale) {
    this.index = index;
    this.reader = reader;
    this.scale = scale;
    windows = index.on(scale);
  }

  /** Returns the field's scale. */
  public Scale scale() {
    return scale;
  }

  /** Returns what it admits of the intervals of a scale. */
  public Staircase on(Scale wanted) {
    return wanted.equals(scale) ? windows : index.on(wanted);
  }

  public StoredIntervals intervals() throws IOException {
    return StoredIntervals.of(reader, field(), scale);
  }

  /** Returns whether any one of a document's intervals matches. */
  public boolean admits(IntervalList intervals) {
    Staircase own = on(intervals.scale());
    for (int i = 0; i < intervals.size(); i++) {
      if (own.admits(intervals.start(i), intervals.end(i))) {
        return true;
      }
    }
    return false;
  }

  /** Tests the current document. */
  boolean admits(StoredIntervals intervals) throws IOException {
    return admits(intervals.read());
  }

  StoredIntervals revisions() throws IOException {
    return StoredIntervals.revisions(reader, field(), scale);
  }

  /** Returns why a document does not match, or null if it does. */
  public @Nullable String mismatch(int doc) throws IOException {
    StoredIntervals intervals = intervals();
    IntervalList own = intervals.reach(doc) ? intervals.read() : null;
    if (own == null || own.size() == 0) {
      return "the document has no interval in \"" + field() + "\"";
    }
    if (admits(own)) {
      return null;
    }
    return (own.isSet()
            ? "none of the document's " + own.size() + " intervals matches"
            : "the document's " + describe(doc, null) + " does not match")
        + " the window: "
        + index.condition().describe();
  }

  /**
   * Returns a document's only interval, or the one by which it matches best, as in "interval [1,
   * 5]".
   */
  public String describe(int doc, @Nullable Weighting weighting) throws IOException {
    StoredIntervals intervals = intervals();
    intervals.advance(doc);
    IntervalList own = intervals.read();
    Staircase admitted = on(own.scale());
    int best =
        weighting == null
            ? IntStream.range(0, own.size())
                .filter(i -> admitted.admits(own.start(i), own.end(i)))
                .findFirst()
                .orElse(0)
            : new Weights(weighting, own.scale()).best(own, admitted);
    return "interval " + StoredIntervals.given(reader, field(), doc).get(best);
  }

  boolean servesAWriter() {
    return index.servesAWriter();
  }

  LeafReader reader() {
    return reader;
  }

  String field() {
    return index.condition().field();
  }

  /** Returns the documents that match, deleted or not. */
  TwoPhaseIterator tested() throws IOException {
    StoredIntervals intervals = intervals();
    return new TwoPhaseIterator(intervals) {
      @Override
      public boolean matches() throws IOException {
        return admits(intervals);
      }

      @Override
      public float matchCost() {
        return MATCH_COST;
      }
    };
  }
}
