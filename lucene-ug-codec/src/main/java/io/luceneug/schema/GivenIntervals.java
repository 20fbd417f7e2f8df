package io.luceneug.schema;

import io.luceneug.interval.Interval;
import io.luceneug.scale.Scale;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;

/**
 * The intervals that a user gives a document under one name, checked and encoded.
 *
 * @param type an interval of the kind and the timeline that they have in common
 * @param bytes {@link IntervalSchema#BYTES} for each, in the order given. Among several, {@link
 *     Interval#all()} has its endpoints reversed, which tells it from a typed one with no bounds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GivenIntervals(Interval type, byte[] bytes) {

  /** A test of a document may read them all. */
  public static final int MAX = 10_000;

  public static GivenIntervals of(Interval interval) {
    return new GivenIntervals(interval, IntervalSchema.encode(interval));
  }

  /** The field is for messages. */
  public static GivenIntervals of(String field, Collection<Interval> intervals) {
    if (intervals == null) {
      throw VectorChecks.refuse(field, "the intervals are null; pass an empty collection for none");
    }
    if (intervals.size() > MAX) {
      throw VectorChecks.refuse(
          field,
          "a document has at most "
              + MAX
              + " intervals under a name, not "
              + intervals.size()
              + "; join some, or split the document");
    }
    Interval type = Interval.all();
    byte[] bytes = new byte[intervals.size() * IntervalSchema.BYTES];
    int offset = 0;
    for (Interval interval : intervals) {
      if (interval == null) {
        throw VectorChecks.refuse(
            field, "one of the intervals is null; use Interval.all() for one that always applies");
      }
      type = commonType(field, type, interval);
      if (interval.kind() == Interval.Kind.ANY && intervals.size() > 1) {
        IntervalSchema.encode(Long.MAX_VALUE, Long.MIN_VALUE, bytes, offset);
      } else {
        IntervalSchema.encode(interval.encodedStart(), interval.encodedEnd(), bytes, offset);
      }
      offset += IntervalSchema.BYTES;
    }
    return new GivenIntervals(type, bytes);
  }

  /** Returns the intervals that valid bytes begin with. The function gives endpoints their type. */
  static List<Interval> decode(BytesRef bytes, BiFunction<Long, Long, Interval> typed) {
    return IntStream.range(0, bytes.length / IntervalSchema.BYTES)
        .map(i -> bytes.offset + i * IntervalSchema.BYTES)
        .mapToObj(
            at ->
                IntervalSchema.isReversed(bytes.bytes, at)
                    ? Interval.all()
                    : typed.apply(
                        IntervalSchema.start(bytes.bytes, at), IntervalSchema.end(bytes.bytes, at)))
        .toList();
  }

  int size() {
    return bytes.length / IntervalSchema.BYTES;
  }

  private static Interval commonType(String field, Interval one, Interval other) {
    if (one.kind() == Interval.Kind.ANY || other.kind() == Interval.Kind.ANY) {
      return one.kind() == Interval.Kind.ANY ? other : one;
    }
    if (!Scale.PLAIN.of(one).equals(Scale.PLAIN.of(other))) {
      throw VectorChecks.refuse(
          field,
          "a document's intervals must be all longs in one unit or all doubles, got "
              + one
              + " and "
              + other);
    }
    return one.timeline() == null ? other : one;
  }
}
