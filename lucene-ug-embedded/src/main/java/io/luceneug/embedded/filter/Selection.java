package io.luceneug.embedded.filter;

import io.luceneug.embedded.condition.Condition;
import io.luceneug.embedded.condition.ConditionQuery;
import io.luceneug.embedded.condition.Flowchart;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.index.Snapshot;
import io.luceneug.embedded.schema.Schema;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of the graph in a scope: those whose interval is in a box, and which match the rest of
 * the scope, if there is any.
 */
public record Selection(Box box, @Nullable Query rest) {
  public static Selection of(Scan scan) throws IOException {
    Selection selection = ofConditions(scan.scope(), scan.snapshot());
    Term tenant = scan.scope().tenantTerm();
    if (tenant == null) {
      return selection;
    }
    // The graph goes straight to the partition of a term that the filter requires.
    Query own = new TermQuery(tenant);
    return new Selection(
        selection.box, selection.rest == null ? own : Scan.filtered(own, selection.rest));
  }

  private static Selection ofConditions(Scope scope, Snapshot snapshot) throws IOException {
    IntervalKeys keys = snapshot.intervalKeys();
    if (scope.conditions().isEmpty()) {
      return new Selection(Box.ALL, null);
    }
    var whole = new Condition.All(scope.conditions());
    if (keys == null) {
      return new Selection(
          Box.ALL, new ConditionQuery(Flowchart.of(whole), scope.tenantTerm(), null));
    }
    var narrowing = new Narrowing(whole, keys, snapshot);
    if (narrowing.rest().isEmpty()) {
      return new Selection(narrowing.box(), null);
    }
    Flowchart rest = Flowchart.of(new Condition.All(narrowing.rest()));
    // A custom filter may count on the parts before it to keep some entries away.
    Flowchart asked = rest.hasCustomTest() ? Flowchart.of(whole) : rest;
    return new Selection(narrowing.box(), new ConditionQuery(asked, scope.tenantTerm(), keys));
  }

  /** Returns the selection without the nodes that match a query. */
  public Selection without(Query excluded) {
    return new Selection(
        box,
        new BooleanQuery.Builder()
            .add(rest == null ? MatchAllDocsQuery.INSTANCE : rest, Occur.FILTER)
            .add(excluded, Occur.MUST_NOT)
            .build());
  }

  /** Returns a query for the {@code k} selected nodes that are nearest to a target. */
  public IntervalKnnQuery nearest(float[] target, int k) {
    return IntervalKnnQuery.of(Schema.VECTOR, target, k, Relation.WITHIN, Interval.all(), rest)
        .withStartIn(Interval.ofDoubles(box.leastStart(), box.mostStart()))
        .withEndIn(Interval.ofDoubles(box.leastEnd(), box.mostEnd()));
  }
}
