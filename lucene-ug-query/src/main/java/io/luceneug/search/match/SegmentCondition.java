package io.luceneug.search.match;

import io.luceneug.keys.Bounds;
import io.luceneug.scale.Rescaler;
import io.luceneug.scale.Scale;
import io.luceneug.scale.StoredInterval;
import io.luceneug.schema.StoredIntervals;
import io.luceneug.search.request.IntervalCondition;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  private final IntervalCondition condition;
  private final LeafReader reader;
  private final Scale scale;
  private final List<Bounds> bounds;
  private final Map<Scale, List<Bounds>> otherScales = new HashMap<>();

  SegmentCondition(IntervalCondition condition, LeafReader reader, Scale scale) {
    this.condition = condition;
    this.reader = reader;
    this.scale = scale;
    bounds = condition.on(scale);
  }

  /** Returns the field's scale. */
  public Scale scale() {
    return scale;
  }

  /** Returns what each window admits of the intervals of a scale. */
  public List<Bounds> on(Scale wanted) {
    return wanted.equals(scale) ? bounds : otherScales.computeIfAbsent(wanted, condition::on);
  }

  public StoredIntervals intervals() throws IOException {
    return StoredIntervals.of(reader, field(), scale);
  }

  public boolean admits(StoredInterval interval) {
    return admits(on(interval.scale()), interval.start(), interval.end());
  }

  /** Tests the current document. */
  boolean admits(StoredIntervals intervals) throws IOException {
    Rescaler interval = intervals.read();
    return admits(on(interval.scale()), interval.start(), interval.end());
  }

  StoredIntervals revisions() throws IOException {
    return StoredIntervals.revisions(reader, field(), scale);
  }

  /** Returns why a document does not match, or null if it does. */
  public @Nullable String mismatch(int doc) throws IOException {
    StoredIntervals intervals = intervals();
    if (!intervals.reach(doc)) {
      return "the document has no interval in \"" + field() + "\"";
    }
    return admits(intervals)
        ? null
        : "the document's " + describe(doc) + " does not match the window: " + condition.describe();
  }

  /** Returns what a document has in the field, as in "interval [1, 5]". */
  public String describe(int doc) throws IOException {
    return "interval " + StoredIntervals.given(reader, field(), doc).getFirst();
  }

  static boolean admits(List<Bounds> windows, long start, long end) {
    for (int i = 0; i < windows.size(); i++) {
      if (windows.get(i).admits(start, end)) {
        return true;
      }
    }
    return false;
  }

  LeafReader reader() {
    return reader;
  }

  String field() {
    return condition.field();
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
