package io.luceneug.document;

import io.luceneug.interval.Interval;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import java.util.List;
import org.apache.lucene.document.Field;

/** Makes the fields of an interval alone: one that has no vector, or one that replaces another. */
public final class IntervalFields {
  private IntervalFields() {}

  /**
   * Returns the fields of an interval that has no vector, such as the time during which a fact was
   * on record. {@code IntervalConditionQuery} matches it, alone or as the filter of a kNN query.
   *
   * <pre>{@code
   * IntervalFields.of("recorded", Timeline.MILLIS.halfOpen(now, null)).forEach(doc::add);
   * }</pre>
   *
   * <p>Add all of them. The rules of {@link IntervalVectorFields} hold here too: a document has one
   * interval under a name, and those under a name are all of one type. {@code updateDocValues}
   * refuses these fields, and takes a {@link #revision}.
   *
   * @throws IllegalArgumentException if an argument is null
   */
  public static List<Field> of(String name, Interval interval) {
    check(name, interval);
    return IntervalSchema.vectorlessFields(name, interval);
  }

  /**
   * Returns an update that gives documents a new interval under a name, with or without a vector.
   *
   * <pre>{@code
   * writer.updateDocValues(id, IntervalFields.revision("fact", Timeline.MILLIS.halfOpen(since, now)));
   * }</pre>
   *
   * <p>Like any update, it is seen after a refresh and is durable after a commit. Plain longs are
   * ticks of the field's unit. An interval of another unit or kind than the field's is kept
   * exactly.
   *
   * @throws IllegalArgumentException if an argument is null
   */
  public static Field[] revision(String name, Interval interval) {
    check(name, interval);
    return new Field[] {IntervalSchema.revision(name, interval)};
  }

  private static void check(String name, Interval interval) {
    IntervalSchema.checkName(name);
    if (interval == null) {
      throw VectorChecks.refuse(
          name, "the interval is null; use Interval.all() for one that always applies");
    }
  }
}
