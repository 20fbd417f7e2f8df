package io.luceneug.search.values;

import io.luceneug.schema.IntervalSchema;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.LongValuesSource;

/** A document's earliest start, or its latest end. */
public enum Endpoint {
  START,
  END;

  public LongValuesSource asLongs(String field) {
    return source(field);
  }

  public DoubleValuesSource asDoubles(String field) {
    return new DoubleEndpoints(source(field));
  }

  private LongEndpoints source(String field) {
    IntervalSchema.checkName(field);
    return new LongEndpoints(field, this);
  }
}
