package io.luceneug.scale;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * What the encoded endpoints of a stored interval mean.
 *
 * <p>Plain longs are ticks of the unit that a segment records for the field. Where it records none,
 * they are ticks of whatever they are compared with. No other segment has a say, since a delete by
 * query and the query cache see each alone.
 *
 * @param doubles whether they are doubles, rather than longs
 * @param unit what they count
 * @param fieldUnit what the field's documents count, and so a window of plain numbers. Only a
 *     revision can have another unit
 * @param known false only of {@link #UNKNOWN}
 */
public record Scale(boolean doubles, Timeline unit, Timeline fieldUnit, boolean known) {
  /** That of a field of plain longs or of milliseconds. */
  public static final Scale PLAIN = ofField(false, Timeline.MILLIS);

  /** That of a segment whose intervals all came from revisions, or open at both ends. */
  public static final Scale UNKNOWN = new Scale(false, Timeline.MILLIS, Timeline.MILLIS, false);

  private static final long LEAST_DOUBLE =
      NumericUtils.doubleToSortableLong(Double.NEGATIVE_INFINITY);
  private static final long GREATEST_DOUBLE =
      NumericUtils.doubleToSortableLong(Double.POSITIVE_INFINITY);

  public static Scale ofField(boolean doubles, Timeline unit) {
    return new Scale(doubles, unit, unit, true);
  }

  /** Returns the scale of an interval that is given to a field of this scale. */
  public Scale of(Interval interval) {
    return interval.kind() == Interval.Kind.ANY
        ? this
        : of(interval.kind() == Interval.Kind.DOUBLE, interval.timeline());
  }

  /** The same as {@link #of(Interval)}, from the interval's type alone. */
  public Scale of(boolean ofDoubles, @Nullable Timeline timeline) {
    Timeline own = timeline == null ? fieldUnit : timeline;
    if (known) {
      return new Scale(ofDoubles, own, fieldUnit, true);
    }
    return ofDoubles || timeline != null ? ofField(ofDoubles, own) : this;
  }

  /** Returns what these endpoints mean when they are compared with a window. */
  public Scale against(Interval window) {
    return known ? this : ofField(false, PLAIN.of(window).unit);
  }

  /** Returns the interval that some encoded endpoints stand for. */
  public Interval interval(long start, long end) {
    return doubles ? Interval.ofDoubles(valueOf(start), valueOf(end)) : unit.of(start, end);
  }

  /** Returns the number that an endpoint stands for. An open side of doubles is an infinity. */
  public double valueOf(long endpoint) {
    if (!doubles) {
      return (double) endpoint;
    }
    return NumericUtils.sortableLongToDouble(Math.clamp(endpoint, LEAST_DOUBLE, GREATEST_DOUBLE));
  }
}
