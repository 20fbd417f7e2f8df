package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.match.Work;
import io.luceneug.plan.Effort;
import io.luceneug.schema.VectorChecks;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** All that a kNN query asks for. */
public record KnnRequest(
    IntervalCondition condition,
    Target target,
    @Nullable Query filter,
    Selection selection,
    Effort effort,
    @Nullable Consumer<List<Work>> profiler) {
  public static KnnRequest of(
      String field,
      Target target,
      int k,
      Relation relation,
      Interval window,
      @Nullable Query filter) {
    IntervalCondition condition = IntervalCondition.of(field, relation, window);
    if (k < 1) {
      throw VectorChecks.refuse(field, "k must be at least 1, got " + k);
    }
    return new KnnRequest(condition, target, filter, Selection.nearest(k), Effort.DEFAULT, null);
  }

  public String field() {
    return condition.field();
  }

  public KnnRequest withCondition(IntervalCondition condition) {
    return new KnnRequest(condition, target, filter, selection, effort, profiler);
  }

  public KnnRequest withSelection(Selection selection) {
    return new KnnRequest(condition, target, filter, selection, effort, profiler);
  }

  public KnnRequest withEffort(Effort effort) {
    return new KnnRequest(condition, target, filter, selection, effort, profiler);
  }

  public KnnRequest withProfiler(Consumer<List<Work>> profiler) {
    return new KnnRequest(condition, target, filter, selection, effort, profiler);
  }

  public String describe() {
    return field()
        + target
        + "["
        + selection.describe()
        + "]["
        + condition.describe()
        + "]"
        + effort.describe()
        + (filter == null ? "" : "[filter " + filter + "]");
  }
}
