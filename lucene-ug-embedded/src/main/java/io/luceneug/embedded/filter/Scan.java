package io.luceneug.embedded.filter;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.ConditionQuery;
import io.luceneug.embedded.condition.EntryJudge;
import io.luceneug.embedded.condition.Flowchart;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.index.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Finds the entries that a condition accepts, without the graph. No condition accepts them all. */
public record Scan(@Nullable Condition condition, Snapshot snapshot) {
  public List<String> ids() throws IOException {
    List<String> ids = new ArrayList<>();
    recent().forEach(entry -> ids.add(entry.id()));
    snapshot.forEach(among(MatchAllDocsQuery.INSTANCE), entry -> ids.add(entry.id()));
    return ids;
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
