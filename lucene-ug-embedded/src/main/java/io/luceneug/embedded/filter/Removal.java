package io.luceneug.embedded.filter;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.Condition.Comparison;
import io.luceneug.embedded.condition.Condition.Present;
import io.luceneug.embedded.condition.Condition.View;
import io.luceneug.embedded.condition.EntryJudge;
import io.luceneug.embedded.condition.Flowchart;
import io.luceneug.embedded.condition.Verdict;
import io.luceneug.embedded.entry.Address;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.Times;
import io.luceneug.embedded.index.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds the entries that a removal by a condition takes.
 *
 * <p>A comparison that suits none of its key's values is a mistake, as {@code seen < 'yesterday'}
 * is among times. It would keep the entries that it was meant for, and might take others, such as
 * those without the key. A search can be repeated and a removal cannot, so a removal is refused.
 */
public record Removal(Condition condition, Scope scope, Snapshot snapshot) {
  /**
   * Returns the addresses of the entries.
   *
   * @throws IllegalArgumentException if a key has values, and a comparison suits none of them
   */
  public List<Address> addresses() throws IOException {
    Map<String, List<Comparison>> byKey =
        Flowchart.of(condition).comparisons().stream()
            .collect(groupingBy(Comparison::key, LinkedHashMap::new, toCollection(ArrayList::new)));
    for (Map.Entry<String, List<Comparison>> ofKey : byKey.entrySet()) {
      check(ofKey.getKey(), ofKey.getValue());
    }
    return new Scan(scope.filteredBy(condition), snapshot).addresses();
  }

  /** The first entry with the key usually suits every comparison, and is then the only one read. */
  private void check(String key, List<Comparison> unsuited) throws IOException {
    var holders = new Scan(scope.withoutConditions().filteredBy(new Present(key)), snapshot);
    Entry example = holders.first(entry -> true);
    if (example == null) {
      return;
    }
    Entry lastNeeded =
        holders.first(
            entry -> {
              unsuited.removeIf(comparison -> suits(comparison, entry));
              return unsuited.isEmpty();
            });
    if (lastNeeded == null) {
      throw refuse(unsuited.getFirst(), example);
    }
  }

  private boolean suits(Comparison comparison, Entry entry) {
    Object value =
        Objects.requireNonNull(entry.compared(comparison.key(), snapshot.intervalKeys()));
    // Any two strings have an order, but it says nothing of which comes first in time.
    if (comparison.operator().isBound()
        && !comparison.values().isEmpty()
        && comparison.value() instanceof String bound
        && Times.of(value) != null
        && !Times.begins(bound)) {
      return false;
    }
    // LangChain4j's bounds take no entry that lacks the key, so one that fails takes nothing.
    return comparison.view() == View.STRINGS
        || new EntryJudge(snapshot.intervalKeys()).judge(comparison, entry) != Verdict.FAILED;
  }

  private static IllegalArgumentException refuse(Comparison comparison, Entry example) {
    String key = comparison.key();
    return new IllegalArgumentException(
        "nothing was removed, since the filter compares \"%s\" with %s, which suits none of that key's values, such as %s; give a value of their type"
            .formatted(
                key,
                comparison.values().isEmpty() ? "a value" : describe(comparison.value()),
                describe(Objects.requireNonNull(example.metadata().get(key)))));
  }

  private static String describe(Object value) {
    return "the %s \"%.100s\"".formatted(value.getClass().getSimpleName(), value);
  }
}
