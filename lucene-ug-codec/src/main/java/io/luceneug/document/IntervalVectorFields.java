package io.luceneug.document;

import io.luceneug.interval.Interval;
import io.luceneug.schema.GivenIntervals;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalVector;
import io.luceneug.schema.VectorChecks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.VectorSimilarityFunction;

/**
 * Makes the fields that give a document a vector with an interval, or with any number of them.
 *
 * <pre>{@code
 * IntervalVectorFields.of("clip", vector, VectorSimilarityFunction.COSINE, Interval.of(120, 480))
 *     .forEach(doc::add);
 * }</pre>
 *
 * <p>Add all of them. One is an ordinary vector field with the given name, which stock kNN queries
 * can search; the names of the others begin with that name and {@code #}. A document has at most
 * one vector under a name. The intervals under a name are all of longs in one unit or all of
 * doubles, and {@code IndexWriter} refuses a document of another type. {@link
 * IntervalFields#revision} changes an interval in place.
 */
public final class IntervalVectorFields {
  private IntervalVectorFields() {}

  /**
   * Returns the fields for a float vector.
   *
   * @throws IllegalArgumentException if an argument is null, or the vector is empty, longer than
   *     4,096, not finite, or zero under cosine similarity
   */
  public static List<Field> of(
      String name, float[] vector, VectorSimilarityFunction similarity, Interval interval) {
    check(name, VectorChecks.squaredNorm(name, vector), similarity);
    return with(IntervalVector.of(name, vector, similarity), one(name, interval));
  }

  /**
   * Returns the fields for a byte vector.
   *
   * @throws IllegalArgumentException if an argument is null, or the vector is empty, longer than
   *     4,096, or zero under cosine similarity
   */
  public static List<Field> of(
      String name, byte[] vector, VectorSimilarityFunction similarity, Interval interval) {
    check(name, VectorChecks.squaredNorm(name, vector), similarity);
    return with(IntervalVector.of(name, vector, similarity), one(name, interval));
  }

  /**
   * Returns the fields for a float vector with any number of intervals. The vector is stored once,
   * and the intervals are kept as given. The document matches a condition if any one of them does,
   * and so no window if there are none.
   *
   * @throws IllegalArgumentException as for one interval, and if there are more than 10,000 or they
   *     are not of one type
   */
  public static List<Field> of(
      String name,
      float[] vector,
      VectorSimilarityFunction similarity,
      Collection<Interval> intervals) {
    check(name, VectorChecks.squaredNorm(name, vector), similarity);
    return with(IntervalVector.of(name, vector, similarity), GivenIntervals.of(name, intervals));
  }

  /**
   * Returns the fields for a byte vector with any number of intervals. The vector is stored once,
   * and the intervals are kept as given. The document matches a condition if any one of them does,
   * and so no window if there are none.
   *
   * @throws IllegalArgumentException as for one interval, and if there are more than 10,000 or they
   *     are not of one type
   */
  public static List<Field> of(
      String name,
      byte[] vector,
      VectorSimilarityFunction similarity,
      Collection<Interval> intervals) {
    check(name, VectorChecks.squaredNorm(name, vector), similarity);
    return with(IntervalVector.of(name, vector, similarity), GivenIntervals.of(name, intervals));
  }

  private static void check(String name, double squaredNorm, VectorSimilarityFunction similarity) {
    IntervalSchema.checkName(name);
    if (similarity == null) {
      throw VectorChecks.refuse(name, "the similarity is null; pass a VectorSimilarityFunction");
    }
    VectorChecks.checkNorm(name, squaredNorm, similarity);
  }

  private static GivenIntervals one(String name, Interval interval) {
    if (interval == null) {
      throw VectorChecks.refuse(
          name, "the interval is null; use Interval.all() for a vector that always applies");
    }
    return GivenIntervals.of(interval);
  }

  // The vector comes first, so that one of the wrong shape is refused before its kind is recorded.
  private static List<Field> with(Field vector, GivenIntervals intervals) {
    List<Field> fields = new ArrayList<>(List.of(vector));
    fields.addAll(IntervalSchema.fields(vector.name(), intervals));
    return List.copyOf(fields);
  }
}
