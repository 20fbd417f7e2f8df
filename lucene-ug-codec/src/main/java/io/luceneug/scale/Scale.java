package io.luceneug.scale;

import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import org.apache.lucene.util.NumericUtils;

/**
 * What the encoded endpoints of a stored interval mean.
 *
 * @param doubles whether they are doubles, rather than longs
 * @param unit what they count
 * @param fieldUnit what the field's documents count, and so a window of plain numbers. Only a
 *     revision can have another unit
 */
public record Scale(boolean doubles, Timeline unit, Timeline fieldUnit) {
  /** That of a field that records nothing else. */
  public static final Scale PLAIN = ofField(false, Timeline.MILLIS);

  private static final long LEAST_DOUBLE =
      NumericUtils.doubleToSortableLong(Double.NEGATIVE_INFINITY);
  private static final long GREATEST_DOUBLE =
      NumericUtils.doubleToSortableLong(Double.POSITIVE_INFINITY);

  public static Scale ofField(boolean doubles, Timeline unit) {
    return new Scale(doubles, unit, unit);
  }

  /** Returns the scale of an interval that is given to a field of this scale. */
  public Scale of(Interval interval) {
    if (interval.kind() == Interval.Kind.ANY) {
      return this;
    }
    Timeline timeline = interval.timeline();
    return new Scale(
        interval.kind() == Interval.Kind.DOUBLE,
        timeline == null ? fieldUnit : timeline,
        fieldUnit);
  }

  /** Returns the number that an endpoint stands for. An open side of doubles is an infinity. */
  public double valueOf(long endpoint) {
    if (!doubles) {
      return (double) endpoint;
    }
    return NumericUtils.sortableLongToDouble(Math.clamp(endpoint, LEAST_DOUBLE, GREATEST_DOUBLE));
  }
}
