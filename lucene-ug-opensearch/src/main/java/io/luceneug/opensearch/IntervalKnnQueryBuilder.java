package io.luceneug.opensearch;

import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.BitSetProducer;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.BoolQueryBuilder;
import org.opensearch.index.query.InnerHitContextBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryBuilderVisitor;
import org.opensearch.index.query.QueryRewriteContext;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;

/**
 * The {@code interval_knn} query, from the node that receives it to the shard that runs it.
 *
 * <p>Its small parameters travel as the map the user wrote. So none can be left out of the request
 * cache's key, and adding one does not change the wire format.
 */
final class IntervalKnnQueryBuilder extends AbstractQueryBuilder<IntervalKnnQueryBuilder> {
  static final String NAME = "interval_knn";

  private final String field;
  private final float[] vector;
  private final Map<String, Object> parameters;
  private final @Nullable QueryBuilder filter;
  private final KnnRequest request;

  IntervalKnnQueryBuilder(
      String field, float[] vector, Map<String, Object> parameters, @Nullable QueryBuilder filter) {
    this.field = field;
    this.vector = vector;
    this.parameters = new TreeMap<>(parameters);
    this.filter = filter;
    this.request = KnnRequest.from(new JsonObject(parameters));
  }

  IntervalKnnQueryBuilder(StreamInput in) throws IOException {
    super(in);
    this.field = in.readString();
    this.vector = in.readFloatArray();
    this.parameters = new TreeMap<>(in.readMap());
    this.filter = in.readOptionalNamedWriteable(QueryBuilder.class);
    this.request = KnnRequest.from(new JsonObject(parameters));
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(field);
    out.writeFloatArray(vector);
    out.writeMapWithConsistentOrder(parameters);
    out.writeOptionalNamedWriteable(filter);
  }

  @Override
  protected Query doToQuery(QueryShardContext context) throws IOException {
    MappedFieldType mapped = context.getMapperService().fieldType(field);
    if (mapped == null && request.ignoreUnmapped()) {
      return new MatchNoDocsQuery("[" + field + "] is not mapped");
    }
    if (mapped == null || !(mapped.unwrap() instanceof IntervalVectorFieldType type)) {
      throw new QueryShardException(
          context,
          "[{}] needs a field of type [interval_vector], but [{}] is {}",
          NAME,
          field,
          mapped == null
              ? "not mapped; set [ignore_unmapped] to skip such indexes"
              : "of type [" + mapped.typeName() + "]");
    }
    Window window = request.window();
    Interval interval = type.resolve(window, context);
    if (interval == null) {
      return new MatchNoDocsQuery("the window is empty");
    }
    Query accepted = filter == null ? null : KnnFilter.toQuery(filter, type.name(), context);
    IntervalKnnQuery query =
        type.space().query(type.name(), vector, request.k(), window.relation(), interval, accepted);
    BitSetProducer parents = context.getParentFilter();
    if (parents != null) {
      query = query.withParents(parents::getBitSet);
    }
    return new ShardKnnQuery(request.applyTo(query));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Rewriting ends when a builder returns itself.
  protected QueryBuilder doRewrite(QueryRewriteContext context) throws IOException {
    QueryBuilder rewritten = filter == null ? null : filter.rewrite(context);
    return rewritten == filter ? this : withFilter(rewritten);
  }

  /** A filter that a compound query pushes down narrows the search, not its k hits. */
  @Override
  public QueryBuilder filter(@Nullable QueryBuilder extra) {
    return extra == null
        ? this
        : withFilter(filter == null ? extra : new BoolQueryBuilder().filter(filter).filter(extra));
  }

  private IntervalKnnQueryBuilder withFilter(@Nullable QueryBuilder replacement) {
    return new IntervalKnnQueryBuilder(field, vector, parameters, replacement)
        .boost(boost)
        .queryName(queryName);
  }

  @Override
  protected void extractInnerHitBuilders(Map<String, InnerHitContextBuilder> innerHits) {
    if (filter != null) {
      InnerHitContextBuilder.extractInnerHits(filter, innerHits);
    }
  }

  @Override
  public void visit(QueryBuilderVisitor visitor) {
    visitor.accept(this);
    if (filter != null) {
      filter.visit(visitor.getChildVisitor(BooleanClause.Occur.FILTER));
    }
  }

  @Override
  protected void doXContent(XContentBuilder json, Params params) throws IOException {
    json.startObject(NAME).startObject(field).field("vector", vector).mapContents(parameters);
    if (filter != null) {
      json.field("filter", filter, params);
    }
    printBoostAndQueryName(json);
    json.endObject().endObject();
  }

  @Override
  protected boolean doEquals(IntervalKnnQueryBuilder other) {
    return field.equals(other.field)
        && Arrays.equals(vector, other.vector)
        && parameters.equals(other.parameters)
        && Objects.equals(filter, other.filter);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(field, Arrays.hashCode(vector), parameters, filter);
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }
}
