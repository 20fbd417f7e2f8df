package io.luceneug.opensearch.mapper;

import static io.luceneug.interval.Relation.OVERLAPS;

import io.luceneug.document.IntervalFields;
import io.luceneug.interval.Interval;
import io.luceneug.opensearch.bounds.Axis;
import io.luceneug.opensearch.bounds.Bounds;
import io.luceneug.opensearch.bounds.Dates;
import io.luceneug.opensearch.bounds.Window;
import io.luceneug.opensearch.json.JsonValues;
import io.luceneug.opensearch.json.WrittenVector;
import io.luceneug.search.IntervalConditionQuery;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.document.Field;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.geo.ShapeRelation;
import org.opensearch.common.time.DateMathParser;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.lookup.SearchLookup;

/** A mapped {@code interval} field, which answers the queries that a range field does. */
public sealed class IntervalFieldType extends MappedFieldType permits IntervalVectorFieldType {
  public static final String NAME = "interval";

  private static final List<String> KEYS = List.of("gt", "gte", "lt", "lte", FieldValue.SEVERAL);

  private final Axis axis;

  IntervalFieldType(String name, Axis axis, Map<String, String> meta) {
    super(name, true, false, false, TextSearchInfo.NONE, meta);
    this.axis = axis;
  }

  public Axis axis() {
    return axis;
  }

  /** The keys of a document's value. */
  List<String> keys() {
    return KEYS;
  }

  List<Field> fields(@Nullable WrittenVector vector, List<Interval> intervals) {
    return IntervalFields.of(name(), intervals);
  }

  /** Matches the documents that have an interval in this relation to the window. */
  Query matching(io.luceneug.interval.Relation relation, Interval window) {
    return new IntervalConditionQuery(name(), relation, window);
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
    var wanted = Window.relationNamed(relation == null ? null : relation.getRelationName());
    Bounds bounds = Bounds.of(lower, includeLower, upper, includeUpper);
    Interval window = axis.ofQuery(bounds, new Dates(parser, timeZone), context);
    return window == null ? new MatchNoDocsQuery("the window is empty") : matching(wanted, window);
  }

  @Override
  public Query termQuery(Object value, QueryShardContext context) {
    requireTerm(name(), value, context);
    return rangeQuery(value, value, true, true, null, null, null, context);
  }

  /**
   * OpenSearch tries an empty term on each field when a query names none, and leaves out those that
   * answer with this exception. So a search for "77" does not find every interval around 77.
   */
  static void requireTerm(String field, Object value, QueryShardContext context) {
    if (JsonValues.text(value).isEmpty()) {
      throw new QueryShardException(context, "field [{}] cannot be searched for empty text", field);
    }
  }

  @Override
  public Query existsQuery(QueryShardContext context) {
    return matching(OVERLAPS, Interval.all());
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, SearchLookup lookup, @Nullable String format) {
    return SourceValueFetcher.identity(name(), context, format);
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
    throw new IllegalArgumentException(
        "field [%1$s] has no single value to sort or aggregate by; use [%1$s.start] or [%1$s.end]"
            .formatted(name()));
  }

  @Override
  public String typeName() {
    return NAME;
  }
}
