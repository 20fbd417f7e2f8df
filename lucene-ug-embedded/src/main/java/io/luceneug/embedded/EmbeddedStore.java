package io.luceneug.embedded;

import static io.luceneug.embedded.Arguments.given;

import io.luceneug.embedded.Searching.Ageing;
import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.entry.Endpoints;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.filter.Removal;
import io.luceneug.embedded.filter.Scan;
import io.luceneug.embedded.group.ColumnCache;
import io.luceneug.embedded.group.Groups;
import io.luceneug.embedded.index.Change;
import io.luceneug.embedded.index.EntryIndex;
import io.luceneug.embedded.match.AgeDecay;
import io.luceneug.embedded.search.Hit;
import io.luceneug.embedded.search.Request;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Entries, and one way to search them. Its views share the entries and search otherwise. The
 * adapters' methods of the same names tell what each call promises.
 */
public final class EmbeddedStore implements AutoCloseable {
  private final EntryIndex index;
  private final ColumnCache columns;
  private final Searching searching;

  EmbeddedStore(EntryIndex index, Searching searching) {
    this(index, new ColumnCache(), searching);
  }

  private EmbeddedStore(EntryIndex index, ColumnCache columns, Searching searching) {
    this.index = index;
    this.columns = columns;
    this.searching = searching;
  }

  public @Nullable IntervalKeys keys() {
    return index.keys();
  }

  /** That of every embedding, or 0 before the first. */
  public int dimension() {
    return index.dimension();
  }

  public void add(List<Entry> entries) {
    index.apply(Change.adding(entries));
  }

  public void remove(Collection<String> ids) {
    index.apply(Change.removing(ids.stream().map(Entry::checkId).toList()));
  }

  public void remove(Condition condition) {
    index.remove(snapshot -> new Removal(condition, snapshot).ids());
  }

  public void clear() {
    index.clear();
  }

  public void closeInterval(String id, Object end) {
    IntervalKeys keys = keysFor("closeInterval");
    given(end, "end");
    index.revise(Entry.checkId(id), entry -> List.of(keys.withEnd(entry, end)));
  }

  public void moveInterval(String id, @Nullable Object start, @Nullable Object end) {
    IntervalKeys keys = keysFor("moveInterval");
    index.revise(Entry.checkId(id), entry -> List.of(keys.withInterval(entry, start, end)));
  }

  public void supersede(String id, Entry successor) {
    IntervalKeys keys = keysFor("supersede");
    if (keys.start().equals(keys.end())) {
      throw new IllegalStateException("supersede sets an end, and " + keys + " has only points");
    }
    if (successor.id().equals(id)) {
      throw Entry.refuse(id, "its successor needs another id, so that both can be kept");
    }
    index.revise(Entry.checkId(id), entry -> List.of(keys.endedBy(entry, successor), successor));
  }

  private IntervalKeys keysFor(String feature) {
    IntervalKeys keys = index.keys();
    if (keys == null) {
      throw new IllegalStateException(
          feature + " needs a store that was made with interval(startKey, endKey)");
    }
    return keys;
  }

  public Optional<Entry> get(String id) {
    Entry.checkId(id);
    return index.read(snapshot -> Optional.ofNullable(snapshot.find(id)));
  }

  /** Counts the entries that a condition accepts, or all of them. */
  public long count(@Nullable Condition condition) {
    return index.read(snapshot -> new Scan(condition, snapshot).count());
  }

  /** Returns the hits, best first. */
  public List<Hit> search(Request request) {
    return searching.run(request, index);
  }

  public EmbeddedStore withDecayOrigin(double origin) {
    Ageing ageing = searching.ageing();
    if (ageing == null) {
      throw new IllegalStateException("withDecayOrigin needs a store that was built with a decay");
    }
    var decay = new AgeDecay(origin, ageing.halfLife());
    return view(searching.with(new Ageing(decay.halfLife(), decay::origin)));
  }

  public EmbeddedStore withDecayOrigin(Instant origin) {
    return withDecayOrigin(Endpoints.millis(given(origin, "origin")).doubleValue());
  }

  public EmbeddedStore withoutDecay() {
    return view(searching.with(null));
  }

  public EmbeddedStore collapseBy(String key) {
    return view(searching.groupedBy(new Groups(given(key, "key"), keys(), columns)));
  }

  private EmbeddedStore view(Searching other) {
    return new EmbeddedStore(index, columns, other);
  }

  public void commit() {
    index.commit();
  }

  @Override
  public void close() {
    index.close();
  }
}
