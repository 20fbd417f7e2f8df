package io.luceneug.embedded.filter;

import io.luceneug.embedded.condition.Condition.All;
import io.luceneug.embedded.condition.ConditionQuery;
import io.luceneug.embedded.condition.Flowchart;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.EntryReader;
import io.luceneug.embedded.schema.EntryReader.Decoding;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/** Finds the entries of a scope, without the graph. */
public record Scan(Scope scope, Snapshot snapshot) {
  public List<Address> addresses() throws IOException {
    List<Address> found = new ArrayList<>(recent().stream().map(this::addressOf).toList());
    snapshot.forEach(all(), EntryReader::readMetadata, entry -> found.add(addressOf(entry)));
    return found;
  }

  /** Returns the addresses of the entries with these ids, which several tenants may have. */
  public List<Address> addressesOf(Collection<String> ids) throws IOException {
    List<Address> found = new ArrayList<>();
    for (String id : ids) {
      withId(id, EntryReader::readMetadata).forEach(entry -> found.add(addressOf(entry)));
    }
    return found;
  }

  private Address addressOf(Entry entry) {
    return snapshot.keys().addressOf(entry);
  }

  /**
   * Returns the entry with an id, or null.
   *
   * @throws IllegalArgumentException if several tenants have one
   */
  public @Nullable Entry find(String id) throws IOException {
    List<Entry> found = withId(id, EntryReader::read);
    if (found.size() > 1) {
      throw Entry.refuse(id, "several tenants have this id; choose one with forTenant");
    }
    return found.isEmpty() ? null : found.getFirst();
  }

  private List<Entry> withId(String id, Decoding decoding) throws IOException {
    return having(Schema.id(id), entry -> id.equals(entry.id()), decoding);
  }

  /** Returns the entries that have a name under the version key, in no order. */
  public List<Entry> history(String name, Decoding decoding) throws IOException {
    return having(
        Schema.history(name), entry -> name.equals(snapshot.keys().historyOf(entry)), decoding);
  }

  /**
   * Few entries have the term, so it is cheaper to test each than to decide the conditions for
   * whole segments.
   *
   * @param hasTerm tells which of the recent entries would have it
   */
  private List<Entry> having(Term term, Predicate<Entry> hasTerm, Decoding decoding)
      throws IOException {
    List<Entry> found = new ArrayList<>(snapshot.recent().stream().filter(hasTerm).toList());
    Query query = new Scan(scope.withoutConditions(), snapshot).among(new TermQuery(term));
    snapshot.forEach(query, decoding, found::add);
    found.removeIf(scope.test(snapshot.keys()).negate());
    return found;
  }

  /** Returns the first that passes a test, or null, and tests none after it. */
  @Nullable Entry first(Predicate<Entry> test) throws IOException {
    for (Entry entry : recent()) {
      if (test.test(entry)) {
        return entry;
      }
    }
    return snapshot.find(all(), test);
  }

  /** Returns them lazily, in a stream that outlasts the caller's use of the snapshot. */
  public Stream<Entry> stream() throws IOException {
    return snapshot.stream(recent(), all());
  }

  public long count() throws IOException {
    return (long) recent().size() + snapshot.searcher().count(all());
  }

  /** Returns those among the snapshot's {@linkplain Snapshot#recent recent entries}. */
  public Collection<Entry> recent() {
    return scope.isAll() || snapshot.recent().isEmpty()
        ? snapshot.recent()
        : snapshot.recent().stream().filter(scope.test(snapshot.keys())).toList();
  }

  /** Returns a query for those that are in segments. */
  public Query all() {
    return among(MatchAllDocsQuery.INSTANCE);
  }

  /** Returns a query for those among another's matches, with its scores and one more clause. */
  public Query among(Query query) {
    Term tenant = scope.tenantTerm();
    if (scope.conditions().isEmpty()) {
      return tenant == null ? query : filtered(query, new TermQuery(tenant));
    }
    Flowchart chart = Flowchart.of(new All(scope.conditions()));
    return filtered(query, new ConditionQuery(chart, tenant, snapshot.intervalKeys()));
  }

  static Query filtered(Query query, Query filter) {
    return new BooleanQuery.Builder().add(query, Occur.MUST).add(filter, Occur.FILTER).build();
  }
}
