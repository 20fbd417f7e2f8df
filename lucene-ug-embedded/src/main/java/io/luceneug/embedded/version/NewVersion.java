package io.luceneug.embedded.version;

import static java.util.Objects.requireNonNull;

import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Endpoints;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.version.History.Dated;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fits a version into its key's history.
 *
 * @param from its start, as the entries are to hold it
 * @param entries none, to only end the version that is valid then
 */
public record NewVersion(String name, Object from, List<Entry> entries) {
  /**
   * Returns the change that puts it in.
   *
   * @param tenant that of the caller's view, if any
   * @throws IllegalArgumentException if an entry or the start is unusable
   */
  public Change plan(@Nullable String tenant, Snapshot snapshot) throws IOException {
    BigInteger time = Decimals.rank(Endpoints.numberOfArgument(from, "from"));
    IntervalKeys interval = History.intervalOf(snapshot.keys());
    var history = new History(tenant == null ? soleTenant(snapshot) : tenant, name);
    List<Dated> existing = history.read(snapshot);

    Set<Address> replaced = new HashSet<>();
    List<Entry> added = new ArrayList<>();
    for (Dated old : existing) {
      Address address = history.addressOf(old.entry());
      if (old.validity().start().equals(time)) {
        replaced.add(address);
      } else if (old.validity().contains(time)) {
        added.add(interval.withEnd(requireNonNull(snapshot.find(address)), from));
      }
    }
    Object end = end(time, existing, interval);
    for (Entry entry : entries) {
      if (!replaced.contains(history.addressOf(entry))) {
        checkIdIsFree(history.addressOf(entry), snapshot);
      }
      added.add(dated(entry, end, snapshot.keys()));
    }
    return new Change(List.copyOf(replaced), added);
  }

  /** Outside a view the entries name the tenant or, if there are none, the key's holders do. */
  private @Nullable String soleTenant(Snapshot snapshot) throws IOException {
    List<Entry> witnesses =
        entries.isEmpty()
            ? new Scan(Scope.ALL, snapshot).history(name, EntryReader::readMetadata)
            : entries;
    Set<@Nullable String> tenants = new HashSet<>();
    witnesses.forEach(entry -> tenants.add(snapshot.keys().tenantOf(entry)));
    if (tenants.size() > 1) {
      throw new IllegalArgumentException(
          "a version of \"%.100s\" belongs to one tenant, and this call meets several; choose one with forTenant"
              .formatted(name));
    }
    return tenants.isEmpty() ? null : tenants.iterator().next();
  }

  /**
   * Returns the end that the version inherits, or the next one's start if that comes first, or null
   * if there is neither. Several ends are on offer only where versions overlapped before the store
   * took its version key.
   */
  private static @Nullable Object end(BigInteger time, List<Dated> existing, IntervalKeys keys) {
    Dated valid =
        existing.stream()
            .filter(old -> old.validity().contains(time))
            .max(Comparator.comparing(old -> old.validity().end()))
            .orElse(null);
    Dated next =
        existing.stream()
            .filter(old -> old.validity().start().compareTo(time) > 0)
            .min(Comparator.comparing(Dated::validity, Validity.BY_START))
            .orElse(null);
    if (next != null && (valid == null || valid.validity().contains(next.validity().start()))) {
      return next.entry().metadata().get(keys.start());
    }
    return valid == null ? null : valid.entry().metadata().get(keys.end());
  }

  /** Replacing an entry of another version would take it out of the past. */
  private static void checkIdIsFree(Address address, Snapshot snapshot) throws IOException {
    Entry holder = snapshot.find(address);
    String other = holder == null ? null : snapshot.keys().historyOf(holder);
    if (other != null) {
      throw Entry.refuse(
          address.id(),
          "another version, of \"%.100s\", has this id; give each version ids of its own, so that both can be kept"
              .formatted(other));
    }
  }

  private Entry dated(Entry entry, @Nullable Object end, MetadataKeys keys) {
    IntervalKeys interval = History.intervalOf(keys);
    Entry named = MetadataKeys.named(entry, requireNonNull(keys.version()), name);
    Entry dated = interval.withInterval(named, from, end);
    checkAgrees(entry, interval.start(), interval.startOf(entry), interval.startOf(dated));
    checkAgrees(entry, interval.end(), interval.endOf(entry), interval.endOf(dated));
    return dated;
  }

  private static void checkAgrees(Entry entry, String key, Number given, Number fitted) {
    Object value = entry.metadata().get(key);
    if (value != null && Decimals.compare(given, fitted) != 0) {
      throw Entry.refuse(
          entry.id(),
          "its \"%s\" is %s, which is not its version's; leave the interval to putVersion, and end a version with an empty one"
              .formatted(key, value));
    }
  }
}
