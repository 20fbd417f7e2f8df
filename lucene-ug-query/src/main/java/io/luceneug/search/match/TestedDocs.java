package io.luceneug.search.match;

import io.luceneug.schema.StoredIntervals;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.util.Bits;

/**
 * Tests documents against a condition in any order. Doc values only go forwards, so it keeps
 * several iterators and moves the nearest; n documents in random order need about 2√n.
 */
final class TestedDocs implements Bits {
  private static final int MOST_ITERATORS = 128;

  private final SegmentCondition condition;
  private final StoredIntervals[] iterators = new StoredIntervals[MOST_ITERATORS];

  /** The last document that each iterator was asked for. They descend. */
  private final int[] places = new int[MOST_ITERATORS];

  private int count;

  /**
   * An iterator belongs to the thread that made it, and a search may move to another between its
   * passes.
   */
  private long thread = -1;

  TestedDocs(SegmentCondition condition) {
    this.condition = condition;
  }

  @Override
  public boolean get(int doc) {
    try {
      StoredIntervals intervals = iteratorFor(doc);
      return intervals.reach(doc) && condition.admits(intervals.interval());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int length() {
    return condition.reader().maxDoc();
  }

  private StoredIntervals iteratorFor(int doc) throws IOException {
    if (thread != Thread.currentThread().threadId()
        || (count == MOST_ITERATORS && places[count - 1] > doc)) {
      thread = Thread.currentThread().threadId();
      count = 0;
    }
    int nearest = 0;
    while (nearest < count && places[nearest] > doc) {
      nearest++;
    }
    if (nearest == count) {
      iterators[count++] = condition.intervals();
    }
    places[nearest] = doc;
    return iterators[nearest];
  }
}
