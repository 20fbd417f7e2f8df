package io.luceneug.embedded.filter;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.ConditionQuery;
import io.luceneug.embedded.condition.Flowchart;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.Schema;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of the graph that a condition accepts: those whose interval is in a box, and which
 * match the rest of the condition, if there is any.
 */
public record Selection(Box box, @Nullable Query rest) {
  public static Selection of(@Nullable Condition condition, Snapshot snapshot) throws IOException {
    IntervalKeys keys = snapshot.keys();
    if (condition == null) {
      return new Selection(Box.ALL, null);
    }
    if (keys == null) {
      return new Selection(Box.ALL, new ConditionQuery(Flowchart.of(condition), null));
    }
    var narrowing = new Narrowing(condition, keys, snapshot);
    if (narrowing.rest().isEmpty() && snapshot.allHave(Schema.HAS_TEXT)) {
      return new Selection(narrowing.box(), null);
    }
    Flowchart rest = Flowchart.of(new Condition.All(narrowing.rest()));
    // A custom filter may count on the parts before it to keep some entries away.
    Flowchart asked = rest.hasCustomTest() ? Flowchart.of(condition) : rest;
    return new Selection(narrowing.box(), new ConditionQuery(asked, keys));
  }
}
