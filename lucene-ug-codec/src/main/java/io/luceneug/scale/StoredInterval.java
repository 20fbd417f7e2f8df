package io.luceneug.scale;

import io.luceneug.interval.Interval;

/** A document's interval: its encoded endpoints, and what they mean. */
public record StoredInterval(Scale scale, long start, long end) {
  /** Puts an interval on a field's scale, unless that would change it. */
  public static StoredInterval of(Interval interval, Scale field) {
    Projection projection = Projection.of(interval, field);
    return projection.isExact()
        ? new StoredInterval(field, projection.startFloor(), projection.endFloor())
        : new StoredInterval(field.of(interval), interval.encodedStart(), interval.encodedEnd());
  }

  /** Returns the least interval of a field's scale that holds this one. */
  public StoredInterval roundedOutTo(Scale field) {
    if (scale.equals(field)) {
      return this;
    }
    Projection projection =
        Projection.of(
            scale.doubles()
                ? Interval.ofDoubles(scale.valueOf(start), scale.valueOf(end))
                : scale.unit().of(start, end),
            field);
    return new StoredInterval(field, projection.startFloor(), projection.endCeiling());
  }
}
