package io.luceneug.embedded.filter;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.ConditionQuery;
import io.luceneug.embedded.condition.EntryJudge;
import io.luceneug.embedded.condition.Flowchart;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.index.Snapshot;
import java.io.IOException;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Finds the entries that a condition accepts, without the graph. No condition accepts them all. */
public record Scan(@Nullable Condition condition, Snapshot snapshot) {
  void forEach(Consumer<Entry> action) throws IOException {
    recent().forEach(action);
    snapshot.forEach(among(MatchAllDocsQuery.INSTANCE), action);
  }

  /** Returns the first that passes a test, or null, and tests none after it. */
  @Nullable Entry find(Predicate<Entry> test) throws IOException {
    for (Entry entry : recent()) {
      if (test.test(entry)) {
        return entry;
      }
    }
    return snapshot.find(among(MatchAllDocsQuery.INSTANCE), test);
  }

  public long count() throws IOException {
    return (long) recent().size() + snapshot.searcher().count(among(MatchAllDocsQuery.INSTANCE));
  }

  /** Returns those among the snapshot's {@linkplain Snapshot#recent recent entries}. */
  public Collection<Entry> recent() {
    if (condition == null || snapshot.recent().isEmpty()) {
      return snapshot.recent();
    }
    Flowchart chart = Flowchart.of(condition);
    var judge = new EntryJudge(snapshot.keys());
    return snapshot.recent().stream().filter(entry -> judge.accepts(chart, entry)).toList();
  }

  /** Returns a query for those among another's matches, with its scores. */
  public Query among(Query query) {
    if (condition == null) {
      return query;
    }
    return new BooleanQuery.Builder()
        .add(query, Occur.MUST)
        .add(new ConditionQuery(Flowchart.of(condition), snapshot.keys()), Occur.FILTER)
        .build();
  }
}
