package io.luceneug.langchain4j.index;

import io.luceneug.langchain4j.entry.Entry;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to each id since the last snapshot. It spares a run of changes by id from
 * flushing a segment for each.
 */
final class UnseenChanges {
  /** Bounds the heap. Beyond it, one new snapshot is cheap beside the changes before it. */
  private static final int MOST_IDS = 2_000;

  private final Map<String, Optional<Entry>> latest = new HashMap<>();
  private boolean complete = true;

  void record(Change change) {
    complete &= latest.size() + change.removed().size() + change.added().size() <= MOST_IDS;
    if (complete) {
      change.removed().forEach(id -> latest.put(id, Optional.empty()));
      change.added().forEach(entry -> latest.put(entry.id(), Optional.of(entry)));
    } else {
      latest.clear();
    }
  }

  /** Notes a change to unknown ids. */
  void loseTrack() {
    complete = false;
  }

  /** Whether an id that has not {@linkplain #changed changed} here is as the snapshot has it. */
  boolean isComplete() {
    return complete;
  }

  boolean changed(String id) {
    return latest.containsKey(id);
  }

  /** Returns the entry of an id that has changed, or null if it was removed. */
  @Nullable Entry entryOf(String id) {
    return latest.getOrDefault(id, Optional.empty()).orElse(null);
  }

  void reset() {
    latest.clear();
    complete = true;
  }
}
