package io.luceneug.embedded.index;

import io.luceneug.embedded.disk.Change;
import java.util.ArrayList;
import java.util.List;

/** The changes since the last snapshot, for as long as they are few enough to lay over it. */
final class UnseenChanges {
  /**
   * The most ids that may change between two flushes. More would spread a flush's milliseconds over
   * more changes, but cost each search about a microsecond apiece.
   */
  private static final int MOST_IDS = 128;

  private final List<Change> changes = new ArrayList<>();
  private long room = -1;

  void record(Change change) {
    room -= (long) change.removed().size() + change.added().size();
    if (needFlush()) {
      changes.clear();
    } else {
      changes.add(change);
    }
  }

  /** Has the next snapshot come from Lucene alone. */
  void askForFlush() {
    room = -1;
    changes.clear();
  }

  boolean needFlush() {
    return room < 0;
  }

  /** The changes in order, unless they need a flush. */
  List<Change> changes() {
    return changes;
  }

  /** Forgets the changes, which still take up their room. */
  void overlaid() {
    changes.clear();
  }

  void flushed() {
    room = MOST_IDS;
    changes.clear();
  }
}
