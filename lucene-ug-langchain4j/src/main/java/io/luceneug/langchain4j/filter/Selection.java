package io.luceneug.langchain4j.filter;

import dev.langchain4j.store.embedding.filter.Filter;
import io.luceneug.langchain4j.condition.Condition;
import io.luceneug.langchain4j.condition.ConditionQuery;
import io.luceneug.langchain4j.condition.FilterReader;
import io.luceneug.langchain4j.entry.IntervalKeys;
import io.luceneug.langchain4j.index.Snapshot;
import io.luceneug.langchain4j.schema.Schema;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of the graph that a filter accepts: those whose interval is in a box, and which match
 * the rest of the filter, if there is any.
 */
public record Selection(Box box, @Nullable Query rest) {
  public static Selection of(@Nullable Filter filter, Snapshot snapshot) throws IOException {
    IntervalKeys keys = snapshot.keys();
    if (filter == null) {
      return new Selection(Box.ALL, null);
    }
    Condition condition = FilterReader.read(filter);
    if (keys == null) {
      return new Selection(Box.ALL, new ConditionQuery(condition, null));
    }
    var narrowing = new Narrowing(condition, keys, snapshot);
    if (narrowing.rest().isEmpty() && snapshot.allHave(Schema.HAS_SEGMENT)) {
      return new Selection(narrowing.box(), null);
    }
    // A custom filter may count on the parts before it to keep some entries away.
    Condition rest = condition.hasCustomPart() ? condition : new Condition.All(narrowing.rest());
    return new Selection(narrowing.box(), new ConditionQuery(rest, keys));
  }
}
