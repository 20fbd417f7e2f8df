package io.luceneug.search.request;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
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
    Tuning tuning,
    @Nullable Consumer<List<SegmentWork>> profiler) {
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
    return new KnnRequest(condition, target, filter, Selection.nearest(k), Tuning.DEFAULT, null);
  }

  public String field() {
    return condition.field();
  }

  public KnnRequest withCondition(IntervalCondition condition) {
    return new KnnRequest(condition, target, filter, selection, tuning, profiler);
  }

  public KnnRequest withSelection(Selection selection) {
    return new KnnRequest(condition, target, filter, selection, tuning, profiler);
  }

  public KnnRequest withTuning(Tuning tuning) {
    return new KnnRequest(condition, target, filter, selection, tuning, profiler);
  }

  public KnnRequest withProfiler(Consumer<List<SegmentWork>> profiler) {
    return new KnnRequest(condition, target, filter, selection, tuning, profiler);
  }

  public String describe() {
    return field()
        + target
        + "["
        + selection.describe()
        + "]["
        + condition.describe()
        + "]"
        + tuning.describe()
        + (filter == null ? "" : "[filter " + filter + "]");
  }
}
