package io.luceneug.embedded.index;

import io.luceneug.embedded.entry.Entry;
import java.util.List;

/** What one call does to the store, wholly or not at all. An entry replaces any with its id. */
public record Change(List<String> removed, List<Entry> added) {
  public static Change adding(List<Entry> entries) {
    return new Change(List.of(), entries);
  }

  public static Change removing(List<String> ids) {
    return new Change(ids, List.of());
  }
}
