package io.luceneug.embedded.disk;

import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import java.util.List;

/**
 * What one call does to the store, wholly or not at all. The removals come first, and an entry
 * replaces any with its address.
 */
public record Change(List<Address> removed, List<Entry> added) {
  public static Change adding(List<Entry> entries) {
    return new Change(List.of(), entries);
  }

  public static Change removing(List<Address> addresses) {
    return new Change(addresses, List.of());
  }
}
