package io.luceneug.embedded.version;

import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.version.History.Dated;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Refuses a change that would give a key two versions at one time. Entries that overlapped before
 * the store took its version key may go on doing so, or they could not be mended one by one.
 */
public final class OverlapCheck {
  private final MetadataKeys keys;
  private final Snapshot snapshot;
  private final Set<Address> removed;
  private final Map<Address, Entry> added = new LinkedHashMap<>();

  private OverlapCheck(Change change, Snapshot snapshot) {
    this.snapshot = snapshot;
    keys = snapshot.keys();
    removed = new HashSet<>(change.removed());
    change.added().forEach(entry -> added.put(keys.addressOf(entry), entry));
  }

  /** Whether a change needs the check. One that only takes entries out of a history does not. */
  public static boolean concerns(Change change, MetadataKeys keys) {
    return keys.version() != null
        && change.added().stream().anyMatch(entry -> keys.historyOf(entry) != null);
  }

  /**
   * Returns the change, if it may follow the snapshot.
   *
   * @throws IllegalArgumentException if it may not
   */
  public static Change checked(Change change, Snapshot snapshot) throws IOException {
    if (concerns(change, snapshot.keys())) {
      new OverlapCheck(change, snapshot).run();
    }
    return change;
  }

  private void run() throws IOException {
    Map<History, List<Entry>> byHistory = new LinkedHashMap<>();
    for (Entry entry : added.values()) {
      String name = keys.historyOf(entry);
      if (name != null) {
        var history = new History(keys.tenantOf(entry), name);
        byHistory.computeIfAbsent(history, absent -> new ArrayList<>()).add(entry);
      }
    }
    for (Map.Entry<History, List<Entry>> touched : byHistory.entrySet()) {
      check(touched.getKey(), touched.getValue());
    }
  }

  private void check(History history, List<Entry> joining) throws IOException {
    Map<String, Validity> before = new HashMap<>();
    List<Dated> after = new ArrayList<>();
    for (Dated old : history.read(snapshot)) {
      before.put(old.entry().id(), old.validity());
      Address address = history.addressOf(old.entry());
      if (!removed.contains(address) && !added.containsKey(address)) {
        after.add(old);
      }
    }
    joining.forEach(entry -> after.add(Dated.of(entry, keys)));

    NavigableMap<Validity, List<String>> versions = new TreeMap<>(Validity.BY_START);
    for (Dated dated : after) {
      versions.computeIfAbsent(dated.validity(), v -> new ArrayList<>()).add(dated.entry().id());
    }
    for (Map.Entry<Validity, List<String>> one : versions.entrySet()) {
      for (Map.Entry<Validity, List<String>> later :
          versions.tailMap(one.getKey(), false).entrySet()) {
        if (!one.getKey().contains(later.getKey().start())) {
          break;
        }
        if (one.getKey().clashesWith(later.getKey())) {
          checkClashedBefore(history, one.getValue(), later.getValue(), before);
        }
      }
    }
  }

  private void checkClashedBefore(
      History history, List<String> ids, List<String> otherIds, Map<String, Validity> before) {
    for (String id : ids) {
      for (String otherId : otherIds) {
        Validity was = before.get(id);
        Validity otherWas = before.get(otherId);
        if (was == null || otherWas == null || !was.clashesWith(otherWas)) {
          boolean isGiven = added.containsKey(new Address(history.tenant(), id));
          throw Entry.refuse(
              isGiven ? id : otherId,
              "its interval would overlap that of \"%.100s\", so \"%.100s\" would have two versions at one time; use putVersion"
                  .formatted(isGiven ? otherId : id, history.name()));
        }
      }
    }
  }
}
