package io.luceneug.embedded.version;

import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.EntryReader;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All the versions of one key, within one tenant.
 *
 * @param tenant null for the entries of no tenant
 */
public record History(@Nullable String tenant, String name) {
  /** An entry with its validity, which is costly to read. */
  record Dated(Entry entry, Validity validity) {
    static Dated of(Entry entry, MetadataKeys keys) {
      return new Dated(entry, Validity.of(entry, intervalOf(keys)));
    }
  }

  /** Returns the whole entries that a scan has for a key, by their starts and then their ids. */
  public static List<Entry> list(Scan scan, String name) throws IOException {
    MetadataKeys keys = scan.snapshot().keys();
    return scan.history(name, EntryReader::read).stream()
        .map(entry -> Dated.of(entry, keys))
        .sorted(
            Comparator.comparing(Dated::validity, Validity.BY_START)
                .thenComparing(dated -> keys.addressOf(dated.entry())))
        .map(Dated::entry)
        .toList();
  }

  /** Returns the entries for their ids and metadata alone, in no order. */
  List<Dated> read(Snapshot snapshot) throws IOException {
    MetadataKeys keys = snapshot.keys();
    return new Scan(new Scope(tenant, List.of()), snapshot)
        .history(name, EntryReader::readMetadata).stream()
            .filter(entry -> Objects.equals(tenant, keys.tenantOf(entry)))
            .map(entry -> Dated.of(entry, keys))
            .toList();
  }

  Address addressOf(Entry entry) {
    return new Address(tenant, entry.id());
  }

  /** A store with a version key always has an interval. */
  static IntervalKeys intervalOf(MetadataKeys keys) {
    return Objects.requireNonNull(keys.interval());
  }
}
