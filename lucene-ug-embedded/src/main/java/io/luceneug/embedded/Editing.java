package io.luceneug.embedded;

import static java.util.Objects.requireNonNull;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.disk.Change;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.filter.Removal;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.version.NewVersion;
import io.luceneug.embedded.version.OverlapCheck;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** How one view of a store makes its changes, none of which may reach beyond its scope. */
record Editing(EntryIndex index, Scope scope) {
  void add(List<Entry> entries) {
    Change change = Change.adding(entries.stream().map(this::admit).toList());
    if (OverlapCheck.concerns(change, index.keys())) {
      index.update(snapshot -> OverlapCheck.checked(change, snapshot));
    } else {
      index.apply(change);
    }
  }

  void putVersion(String name, Object from, List<Entry> entries) {
    var version = new NewVersion(name, from, entries.stream().map(this::admit).toList());
    index.update(snapshot -> version.plan(scope.tenant(), snapshot));
  }

  /** Checks an entry that a user gives, and makes it the view's tenant's. */
  private Entry admit(Entry entry) {
    MetadataKeys keys = index.keys();
    keys.checkNames(entry);
    String tenant = scope.tenant();
    return tenant == null
        ? entry
        : MetadataKeys.named(entry, requireNonNull(keys.tenant()), tenant);
  }

  /** Admits an entry that takes over from another, whose tenant it gets if it names none. */
  Entry admitAfter(Entry old, Entry entry) {
    return admit(index.keys().withTenantOf(old, entry));
  }

  /** Adds what a function makes of an entry, with no other change in between. */
  void revise(String id, Function<Entry, List<Entry>> revision) {
    Entry.checkId(id);
    index.update(
        snapshot ->
            OverlapCheck.checked(Change.adding(revision.apply(require(id, snapshot))), snapshot));
  }

  void updateMetadata(String id, Map<String, Object> metadata) {
    Map<String, Object> own = Entry.copyOfMetadata(Entry.checkId(id), metadata);
    index.update(snapshot -> OverlapCheck.checked(withMetadata(id, own, snapshot), snapshot));
  }

  private Change withMetadata(String id, Map<String, Object> metadata, Snapshot snapshot)
      throws IOException {
    Entry old = require(id, snapshot);
    if (old.text() == null) {
      throw Entry.refuse(id, "it has no text segment, which would hold the metadata");
    }
    Entry updated = admitAfter(old, new Entry(id, old.vector(), old.text(), metadata));
    Address from = index.keys().addressOf(old);
    Address to = index.keys().addressOf(updated);
    if (from.equals(to)) {
      return Change.adding(List.of(updated));
    }
    // An entry of no tenant is joining one, whose own entry a view of some time may be hiding.
    if (snapshot.find(to) != null) {
      throw Entry.refuse(id, "the tenant that it would join has another entry with this id");
    }
    return new Change(List.of(from), List.of(updated));
  }

  private Entry require(String id, Snapshot snapshot) throws IOException {
    Entry entry = new Scan(scope, snapshot).find(id);
    if (entry == null) {
      throw Entry.refuse(
          id, (scope.isAll() ? "the store" : "the view") + " has no entry with this id");
    }
    return entry;
  }

  void remove(List<String> ids) {
    String tenant = scope.tenant();
    boolean idsTellAddresses =
        scope.conditions().isEmpty() && (tenant != null || index.keys().tenant() == null);
    if (idsTellAddresses) {
      index.apply(Change.removing(ids.stream().map(id -> new Address(tenant, id)).toList()));
    } else {
      index.remove(snapshot -> new Scan(scope, snapshot).addressesOf(ids));
    }
  }

  void remove(Condition filter) {
    index.remove(snapshot -> new Removal(filter, scope, snapshot).addresses());
  }

  /** Removes the entries that one of the store's own conditions accepts, and counts them. */
  long removeAll(Condition condition) {
    return index.remove(snapshot -> new Scan(scope.and(condition), snapshot).addresses());
  }

  void removeAll() {
    if (scope.isAll()) {
      index.clear();
    } else {
      index.remove(snapshot -> new Scan(scope, snapshot).addresses());
    }
  }
}
