package io.luceneug.embedded.filter;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.All;
import io.luceneug.embedded.condition.Condition.HasText;
import io.luceneug.embedded.condition.EntryJudge;
import io.luceneug.embedded.condition.Flowchart;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.MetadataKeys;
import io.luceneug.embedded.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.Term;
import org.jspecify.annotations.Nullable;

/**
 * The entries that a call may meet. The tenant stands apart from the conditions, so that no filter
 * can undo it, and no condition is ever asked about another tenant's entry.
 *
 * @param tenant null for the entries of all tenants and of none
 * @param conditions which must all accept an entry
 */
public record Scope(@Nullable String tenant, List<Condition> conditions) {
  public static final Scope ALL = new Scope(null, List.of());

  public Scope and(Condition condition) {
    List<Condition> all = new ArrayList<>(conditions);
    all.addAll(condition instanceof All(List<Condition> parts) ? parts : List.of(condition));
    return new Scope(tenant, all);
  }

  /** Adds a user's filter, if there is one. No such filter selects an entry without a text. */
  public Scope filteredBy(@Nullable Condition filter) {
    return filter == null ? this : and(new HasText()).and(filter);
  }

  /** Returns the scope of all the same tenant's entries. */
  public Scope withoutConditions() {
    return new Scope(tenant, List.of());
  }

  public boolean isAll() {
    return tenant == null && conditions.isEmpty();
  }

  /** Returns the term of the tenant's documents, or null if there is no tenant. */
  public @Nullable Term tenantTerm() {
    return tenant == null ? null : Schema.tenant(tenant);
  }

  /** Returns a test for entries that have been decoded. */
  Predicate<Entry> test(MetadataKeys keys) {
    Predicate<Entry> isOwn = entry -> tenant == null || tenant.equals(keys.tenantOf(entry));
    if (conditions.isEmpty()) {
      return isOwn;
    }
    Flowchart chart = Flowchart.of(new All(conditions));
    var judge = new EntryJudge(keys.interval());
    return isOwn.and(entry -> judge.accepts(chart, entry));
  }
}
