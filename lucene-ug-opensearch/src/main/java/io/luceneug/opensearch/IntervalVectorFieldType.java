package io.luceneug.opensearch;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.interval.Interval;
import io.luceneug.opensearch.Bounds.Bound;
import io.luceneug.search.IntervalConditionQuery;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.geo.ShapeRelation;
import org.opensearch.common.time.DateMathParser;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/** A mapped {@code interval_vector} field: reads bounds as a range field of its type would. */
final class IntervalVectorFieldType extends MappedFieldType {
  static final String NAME = "interval_vector";

  private final VectorSpace space;
  private final IntervalType intervalType;
  private final DateMathParser dateFormat;
  private final UnifiedGraphVectorsFormat format;

  IntervalVectorFieldType(
      String name,
      VectorSpace space,
      IntervalType intervalType,
      DateMathParser dateFormat,
      UnifiedGraphVectorsFormat format,
      Map<String, String> meta) {
    super(name, true, false, false, TextSearchInfo.NONE, meta);
    this.space = space;
    this.intervalType = intervalType;
    this.dateFormat = dateFormat;
    this.format = format;
  }

  VectorSpace space() {
    return space;
  }

  UnifiedGraphVectorsFormat format() {
    return format;
  }

  List<Field> fields(float[] vector, Bounds bounds) {
    Interval interval = intervalType.resolve(bounds, this::documentDate);
    if (interval == null) {
      throw new IllegalArgumentException("the interval is empty: its bounds exclude every value");
    }
    return space.fields(name(), vector, interval);
  }

  private long documentDate(Bound bound) {
    // Replicas and recoveries parse a document again, and each would get another time.
    if (bound.text().startsWith("now")) {
      throw new IllegalArgumentException("[now] can be used in a query, but not in a document");
    }
    return dateFormat.parse(bound.text(), () -> 0).toEpochMilli();
  }

  /** Returns null for a window that holds no value. */
  @Nullable Interval resolve(Window window, QueryShardContext context) {
    DateMathParser dates = window.format() == null ? dateFormat : window.format();
    // Asking the context for the time is what keeps a request out of the request cache.
    return intervalType.resolve(
        window.bounds(),
        bound ->
            dates
                .parse(
                    bound.text(), context::nowInMillis, bound.meansEndOfPeriod(), window.timeZone())
                .toEpochMilli());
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
    var window =
        new Window(
            Window.relationNamed(relation == null ? null : relation.getRelationName()),
            Bounds.of(lower, includeLower, upper, includeUpper),
            parser,
            timeZone);
    Interval interval = resolve(window, context);
    return interval == null
        ? new MatchNoDocsQuery("the window is empty")
        : new IntervalConditionQuery(name(), window.relation(), interval);
  }

  @Override
  public Query existsQuery(QueryShardContext context) {
    return new FieldExistsQuery(name());
  }

  @Override
  public Query termQuery(Object value, @Nullable QueryShardContext context) {
    throw new IllegalArgumentException(
        "field [%s] of type [%s] supports only [interval_knn], [range] and [exists] queries"
            .formatted(name(), NAME));
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, SearchLookup lookup, @Nullable String format) {
    return SourceValueFetcher.identity(name(), context, format);
  }

  @Override
  public String typeName() {
    return NAME;
  }
}
