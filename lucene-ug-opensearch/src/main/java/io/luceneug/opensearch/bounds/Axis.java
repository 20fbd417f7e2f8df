package io.luceneug.opensearch.bounds;

import io.luceneug.interval.Interval;
import io.luceneug.opensearch.bounds.Bounds.Bound;
import io.luceneug.opensearch.bounds.IntervalType.Fraction;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.time.DateFormatter;
import org.opensearch.common.time.DateMathParser;
import org.opensearch.index.query.QueryShardContext;

/** What a field's intervals lie on. Reads bounds as a range field of its type would. */
public final class Axis {
  private final IntervalType type;
  private final DateFormatter format;
  private final DateMathParser parser;

  public Axis(IntervalType type, DateFormatter format) {
    this.type = type;
    this.format = format;
    this.parser = format.toDateMathParser();
  }

  public IntervalType type() {
    return type;
  }

  public DateFormatter format() {
    return format;
  }

  /** Reads a document's bounds, with the index's {@code coerce} setting. */
  public Interval ofDocument(Bounds bounds, boolean coerce) {
    Interval interval =
        type.resolve(bounds, coerce ? Fraction.CUT_OFF : Fraction.REFUSED, this::documentDate);
    if (interval == null) {
      throw new IllegalArgumentException("the interval is empty: its bounds exclude every value");
    }
    return interval;
  }

  private Instant documentDate(Bound bound) {
    // Replicas and recoveries parse a document again, and each would get another time.
    if (bound.text().startsWith("now")) {
      throw new IllegalArgumentException("[now] can be used in a query, but not in a document");
    }
    return parser.parse(bound.text(), () -> 0);
  }

  /** Reads a query's bounds. Returns null if they hold no value. */
  public @Nullable Interval ofQuery(Bounds bounds, Dates dates, QueryShardContext context) {
    return resolve(bounds, Fraction.REFUSED, dates, context);
  }

  /**
   * Reads a range of starts or of ends, as a field of single numbers or dates would. Returns null
   * if it holds no value.
   */
  public @Nullable Interval ofEndpointRange(Bounds bounds, Dates dates, QueryShardContext context) {
    return resolve(bounds, Fraction.COMPARED, dates, context);
  }

  private @Nullable Interval resolve(
      Bounds bounds, Fraction fraction, Dates dates, QueryShardContext context) {
    DateMathParser reader = dates.format() == null ? parser : dates.format();
    // Asking the context for the time is what keeps a request out of the request cache.
    return type.resolve(
        bounds,
        fraction,
        bound ->
            reader.parse(
                bound.text(), context::nowInMillis, bound.meansEndOfPeriod(), dates.timeZone()));
  }
}
