package io.luceneug.embedded;

import static io.luceneug.embedded.Arguments.given;
import static io.luceneug.embedded.Arguments.notBlank;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Endpoints;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.filter.Periods;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.filter.Scope;
import io.luceneug.embedded.group.ColumnCache;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.search.Hit;
import io.luceneug.embedded.search.Request;
import io.luceneug.embedded.version.History;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A view of a store: the entries in some scope, and one way to search them. All views share one
 * index. The adapters' methods of the same names tell what each call promises.
 */
public final class EmbeddedStore implements AutoCloseable {
  private final EntryIndex index;
  private final ColumnCache columns;
  private final Scope scope;
  private final Searching searching;
  private final Editing editing;

  EmbeddedStore(EntryIndex index, Searching searching) {
    this(index, new ColumnCache(), Scope.ALL, searching);
  }

  private EmbeddedStore(EntryIndex index, ColumnCache columns, Scope scope, Searching searching) {
    this.index = index;
    this.columns = columns;
    this.scope = scope;
    this.searching = searching;
    editing = new Editing(index, scope);
  }

  public @Nullable IntervalKeys keys() {
    return index.keys().interval();
  }

  /** That of every embedding, or 0 before the first. */
  public int dimension() {
    return index.dimension();
  }

  public void add(List<Entry> entries) {
    editing.add(entries);
  }

  public void remove(Collection<String> ids) {
    editing.remove(ids.stream().map(Entry::checkId).toList());
  }

  public void remove(Condition filter) {
    editing.remove(filter);
  }

  public long removeEndedBefore(Object time) {
    var periods = new Periods(keysFor("removeEndedBefore"));
    return editing.removeAll(periods.endedBefore(endpoint(time, "time")));
  }

  public void updateMetadata(String id, Map<String, Object> metadata) {
    editing.updateMetadata(id, given(metadata, "metadata"));
  }

  public void clear() {
    editing.removeAll();
  }

  public void closeInterval(String id, Object end) {
    IntervalKeys keys = keysFor("closeInterval");
    given(end, "end");
    editing.revise(id, entry -> List.of(keys.withEnd(entry, end)));
  }

  public void moveInterval(String id, @Nullable Object start, @Nullable Object end) {
    IntervalKeys keys = keysFor("moveInterval");
    editing.revise(id, entry -> List.of(keys.withInterval(entry, start, end)));
  }

  public void supersede(String id, Entry successor) {
    IntervalKeys keys = twoKeysFor("supersede");
    if (successor.id().equals(id)) {
      throw Entry.refuse(id, "its successor needs another id, so that both can be kept");
    }
    editing.revise(
        id, entry -> List.of(keys.endedBy(entry, successor), editing.admitAfter(entry, successor)));
  }

  public void putVersion(String key, Object from, List<Entry> entries) {
    checkHas(index.keys().version(), "putVersion", "versionKey(key)");
    editing.putVersion(notBlank(key, "key"), given(from, "from"), entries);
  }

  public List<Entry> history(String key) {
    checkHas(index.keys().version(), "history", "versionKey(key)");
    notBlank(key, "key");
    return index.read(snapshot -> History.list(new Scan(scope, snapshot), key));
  }

  public Optional<Entry> get(String id) {
    Entry.checkId(id);
    return index.read(snapshot -> Optional.ofNullable(new Scan(scope, snapshot).find(id)));
  }

  /** Counts the entries that a filter selects, or all of them. */
  public long count(@Nullable Condition filter) {
    return index.read(snapshot -> new Scan(scope.filteredBy(filter), snapshot).count());
  }

  /** Returns the entries that a filter selects, or all of them, in a stream that must be closed. */
  public Stream<Entry> scan(@Nullable Condition filter) {
    return stream(scope.filteredBy(filter));
  }

  private Stream<Entry> stream(Scope of) {
    return index.read(snapshot -> new Scan(of, snapshot).stream());
  }

  /** Returns the hits, best first. */
  public List<Hit> search(Request request) {
    return searching.run(request, scope, index);
  }

  public EmbeddedStore forTenant(String tenant) {
    checkHas(index.keys().tenant(), "forTenant", "tenantKey(key)");
    notBlank(tenant, "tenant");
    if (scope.tenant() != null && !scope.tenant().equals(tenant)) {
      throw new IllegalArgumentException(
          "this view is of the tenant \"%.100s\", so it has no view of \"%.100s\""
              .formatted(scope.tenant(), tenant));
    }
    return view(new Scope(tenant, scope.conditions()), searching);
  }

  public EmbeddedStore asOf(Object time) {
    var periods = new Periods(twoKeysFor("asOf"));
    Number then = endpoint(time, "time");
    return view(
        scope.and(periods.validAt(then)),
        searching.withAgeing(ageing -> ageing.asOf(Decimals.nearestDouble(then))));
  }

  public EmbeddedStore changedBetween(Object from, Object until) {
    var periods = new Periods(keysFor("changedBetween"));
    Condition changed = periods.changedBetween(endpoint(from, "from"), endpoint(until, "until"));
    return view(scope.and(changed), searching);
  }

  public EmbeddedStore withDecayOrigin(double origin) {
    if (searching.ageing() == null) {
      throw new IllegalStateException("withDecayOrigin needs a store that was built with a decay");
    }
    return view(scope, searching.withAgeing(ageing -> ageing.withOrigin(origin)));
  }

  public EmbeddedStore withDecayOrigin(Instant origin) {
    return withDecayOrigin(Endpoints.millis(given(origin, "origin")).doubleValue());
  }

  public EmbeddedStore withoutDecay() {
    return view(scope, searching.withAgeing(Ageing::ignored));
  }

  public EmbeddedStore collapseBy(String key) {
    return view(scope, searching.groupedBy(new Groups(given(key, "key"), keys(), columns)));
  }

  private EmbeddedStore view(Scope otherScope, Searching otherSearching) {
    return new EmbeddedStore(index, columns, otherScope, otherSearching);
  }

  /** A view of some time narrows no snapshot, which would be a backup that has lost its past. */
  public void snapshot(Path folder) {
    given(folder, "folder");
    if (scope.tenant() == null) {
      index.backUp(folder);
    } else {
      try (Stream<Entry> own = stream(scope.withoutConditions())) {
        index.backUp(folder, own.iterator());
      }
    }
  }

  public void purge() {
    index.purge();
  }

  /** Returns the size of the whole store's files. */
  public long bytes() {
    return index.bytes();
  }

  /** Returns the size of the changes that no commit has yet. */
  public long journalBytes() {
    return index.journalBytes();
  }

  public int segments() {
    return index.segments();
  }

  public void commit() {
    index.commit();
  }

  @Override
  public void close() {
    index.close();
  }

  private static Number endpoint(Object time, String name) {
    return Endpoints.numberOfArgument(given(time, name), name);
  }

  private IntervalKeys keysFor(String feature) {
    return checkHas(keys(), feature, "interval(startKey, endKey)");
  }

  private IntervalKeys twoKeysFor(String feature) {
    IntervalKeys keys = keysFor(feature);
    if (keys.isPoint()) {
      throw new IllegalStateException(feature + " needs ends, and " + keys + " has only points");
    }
    return keys;
  }

  private static <T> T checkHas(@Nullable T value, String feature, String setting) {
    if (value == null) {
      throw new IllegalStateException(feature + " needs a store that was made with " + setting);
    }
    return value;
  }
}
