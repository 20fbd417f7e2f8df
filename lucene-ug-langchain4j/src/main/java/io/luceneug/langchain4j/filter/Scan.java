package io.luceneug.langchain4j.filter;

import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.langchain4j.condition.Condition;
import io.luceneug.langchain4j.condition.ConditionQuery;
import io.luceneug.langchain4j.condition.EntryJudge;
import io.luceneug.langchain4j.condition.EntryJudge.Verdict;
import io.luceneug.langchain4j.condition.FilterReader;
import io.luceneug.langchain4j.entry.Entry;
import io.luceneug.langchain4j.index.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Lists the entries that a filter accepts, without the graph. No filter accepts them all. */
public record Scan(@Nullable Filter filter, Snapshot snapshot) {
  public List<String> ids() throws IOException {
    List<String> ids = new ArrayList<>();
    forEachRecent(entry -> ids.add(entry.id()));
    forEachIndexed(MatchAllDocsQuery.INSTANCE, entry -> ids.add(entry.id()));
    return ids;
  }

  /** Passes on those among the snapshot's {@linkplain Snapshot#recent recent entries}. */
  public void forEachRecent(Consumer<Entry> action) {
    if (filter == null || snapshot.recent().isEmpty()) {
      snapshot.recent().forEach(action);
      return;
    }
    Condition condition = FilterReader.read(filter);
    var judge = new EntryJudge(snapshot.keys());
    for (Entry entry : snapshot.recent()) {
      if (judge.judge(condition, entry) == Verdict.ACCEPTED) {
        action.accept(entry);
      }
    }
  }

  /** Passes on those among a query's matches. */
  public void forEachIndexed(Query among, Consumer<Entry> action) throws IOException {
    var query = new BooleanQuery.Builder().add(among, Occur.FILTER);
    if (filter != null) {
      query.add(new ConditionQuery(FilterReader.read(filter), snapshot.keys()), Occur.FILTER);
    }
    snapshot.forEach(query.build(), action);
  }
}
