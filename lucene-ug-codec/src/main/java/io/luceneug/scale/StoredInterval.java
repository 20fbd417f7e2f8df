package io.luceneug.scale;

/** One of a document's intervals: its encoded endpoints, and what they mean. */
public record StoredInterval(Scale scale, long start, long end) {
  /** Returns the least interval of a field's scale that holds this one. */
  public StoredInterval roundedOutTo(Scale field) {
    if (scale.equals(field)) {
      return this;
    }
    Projection projection = Projection.of(scale.interval(start, end), field);
    return new StoredInterval(field, projection.startFloor(), projection.endCeiling());
  }
}
