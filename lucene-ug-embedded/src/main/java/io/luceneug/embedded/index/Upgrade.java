package io.luceneug.embedded.index;

import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.schema.Kind;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which entries of a store of an older format must be indexed again. */
final class Upgrade {
  /** Versions 1 and 1.1 indexed such values as plain strings, or not at all. */
  private static final Set<Kind> NEW_KINDS = Set.of(Kind.TIME, Kind.TIME_STRING, Kind.STRING_LIST);

  private Upgrade() {}

  static boolean changesFieldsOf(Entry entry, @Nullable IntervalKeys keys) {
    return entry.metadata().keySet().stream()
        .map(key -> Kind.of(Objects.requireNonNull(entry.compared(key, keys))))
        .anyMatch(NEW_KINDS::contains);
  }
}
