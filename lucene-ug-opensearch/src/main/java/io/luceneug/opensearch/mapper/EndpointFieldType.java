package io.luceneug.opensearch.mapper;

import static io.luceneug.interval.Relation.WITHIN;

import io.luceneug.interval.Interval;
import io.luceneug.opensearch.bounds.Axis;
import io.luceneug.opensearch.bounds.Bounds;
import io.luceneug.opensearch.bounds.Dates;
import io.luceneug.opensearch.bounds.EndpointRangeQuery;
import io.luceneug.opensearch.bounds.IntervalType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.geo.ShapeRelation;
import org.opensearch.common.time.DateFormatter;
import org.opensearch.common.time.DateMathParser;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.DateFieldMapper;
import org.opensearch.index.mapper.DocValueFetcher;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.lookup.SearchLookup;

/**
 * An interval's start or end as a field of numbers or dates. An open side has no value, though it
 * lies in every range that is open on that side too.
 */
final class EndpointFieldType extends MappedFieldType {
  private final IntervalFieldType interval;
  private final Axis axis;
  private final Endpoint endpoint;

  /**
   * Declares no doc values. Its field data serves all that asks for values, while what checks for
   * doc values, as {@code slice} does, goes on to read them from Lucene by name and would find
   * none.
   */
  EndpointFieldType(IntervalFieldType interval, Endpoint endpoint) {
    super(
        interval.name() + "." + endpoint.key(), true, false, false, TextSearchInfo.NONE, Map.of());
    this.interval = interval;
    this.axis = interval.axis();
    this.endpoint = endpoint;
  }

  @Override
  public String typeName() {
    return axis.type().typeName();
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
    return (cache, breakers) -> fieldData();
  }

  private EndpointFieldData fieldData() {
    return new EndpointFieldData(name(), interval, endpoint);
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, SearchLookup lookup, @Nullable String format) {
    return new DocValueFetcher(docValueFormat(format, null), fieldData());
  }

  @Override
  public DocValueFormat docValueFormat(@Nullable String format, @Nullable ZoneId timeZone) {
    if (!axis.type().isDate()) {
      return format == null || timeZone != null
          ? super.docValueFormat(format, timeZone)
          : new DocValueFormat.Decimal(format);
    }
    // As for date_nanos, whose field data changes the resolution where it has nanoseconds to give.
    return new DocValueFormat.DateTime(
        format == null ? axis.format() : DateFormatter.forPattern(format),
        timeZone == null ? ZoneOffset.UTC : timeZone,
        DateFieldMapper.Resolution.MILLISECONDS);
  }

  @Override
  public Query rangeQuery(
      @Nullable Object lower,
      @Nullable Object upper,
      boolean includeLower,
      boolean includeUpper,
      @Nullable ShapeRelation relation,
      @Nullable ZoneId timeZone,
      @Nullable DateMathParser parser,
      QueryShardContext context) {
    var dates = new Dates(parser, timeZone);
    Interval above =
        axis.ofEndpointRange(Bounds.of(lower, includeLower, null, true), dates, context);
    Interval below =
        axis.ofEndpointRange(Bounds.of(null, true, upper, includeUpper), dates, context);
    if (above == null || below == null) {
      return new MatchNoDocsQuery("the range is empty");
    }
    return new EndpointRangeQuery(interval.name(), endpoint == Endpoint.START, above, below);
  }

  @Override
  public Query termQuery(Object value, QueryShardContext context) {
    IntervalFieldType.requireTerm(name(), value, context);
    return rangeQuery(value, value, true, true, null, null, null, context);
  }

  @Override
  public Query existsQuery(QueryShardContext context) {
    boolean isStart = endpoint == Endpoint.START;
    Interval closed;
    if (axis.type() == IntervalType.DOUBLE) {
      closed =
          isStart
              ? Interval.ofDoubles(-Double.MAX_VALUE, Double.POSITIVE_INFINITY)
              : Interval.ofDoubles(Double.NEGATIVE_INFINITY, Double.MAX_VALUE);
    } else {
      closed = isStart ? Interval.from(Long.MIN_VALUE + 1) : Interval.until(Long.MAX_VALUE - 1);
    }
    return interval.matching(WITHIN, closed);
  }
}
