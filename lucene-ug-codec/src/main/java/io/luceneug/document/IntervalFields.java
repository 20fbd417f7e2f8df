package io.luceneug.document;

import io.luceneug.interval.Interval;
import io.luceneug.schema.GivenIntervals;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.document.Field;

/** Makes the fields of intervals alone: those that have no vector, or those that replace others. */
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
   * <p>Add all of them. The rules of {@link IntervalVectorFields} hold here too: a document takes
   * these fields once under a name, and the intervals under a name are all of one type. {@code
   * updateDocValues} refuses these fields, and takes a {@link #revision}.
   *
   * @throws IllegalArgumentException if an argument is null
   */
  public static List<Field> of(String name, Interval interval) {
    check(name, interval);
    return IntervalSchema.vectorlessFields(name, GivenIntervals.of(interval));
  }

  /**
   * Returns the fields of any number of intervals that have no vector. The document matches a
   * condition if any one of them does.
   *
   * @throws IllegalArgumentException if an argument or an interval is null, there are more than
   *     10,000, or they are not of one type
   */
  public static List<Field> of(String name, Collection<Interval> intervals) {
    IntervalSchema.checkName(name);
    return IntervalSchema.vectorlessFields(name, GivenIntervals.of(name, intervals));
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
    return new Field[] {IntervalSchema.revision(name, GivenIntervals.of(interval))};
  }

  /**
   * Returns an update that replaces all of a document's intervals under a name, as {@link
   * #revision(String, Interval)} does with one. After an empty collection, the document matches no
   * window.
   *
   * @throws IllegalArgumentException if an argument or an interval is null, there are more than
   *     10,000, or they are not of one type
   */
  public static Field[] revision(String name, Collection<Interval> intervals) {
    IntervalSchema.checkName(name);
    return new Field[] {IntervalSchema.revision(name, GivenIntervals.of(name, intervals))};
  }

  private static void check(String name, Interval interval) {
    IntervalSchema.checkName(name);
    if (interval == null) {
      throw VectorChecks.refuse(
          name, "the interval is null; use Interval.all() for one that always applies");
    }
  }
}
