package io.luceneug.opensearch.query;

import io.luceneug.opensearch.json.JsonObject;
import io.luceneug.opensearch.json.WrittenVector;
import io.luceneug.opensearch.mapper.IntervalVectorFieldType;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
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
public final class IntervalKnnQueryBuilder extends AbstractQueryBuilder<IntervalKnnQueryBuilder> {
  public static final String NAME = "interval_knn";

  /** A second name, used only between nodes. */
  public static final String CHECKED_NAME = WireFormat.CHECKED_NAME;

  private final String field;
  private final WrittenVector vector;
  private final Map<String, Object> parameters;
  private final @Nullable QueryBuilder filter;
  private final KnnRequest request;

  IntervalKnnQueryBuilder(
      String field,
      WrittenVector vector,
      Map<String, Object> parameters,
      @Nullable QueryBuilder filter) {
    this.field = field;
    this.vector = vector;
    this.parameters = parameters;
    this.filter = filter;
    this.request = KnnRequest.from(new JsonObject(parameters));
  }

  public IntervalKnnQueryBuilder(StreamInput in) throws IOException {
    super(in);
    this.field = in.readString();
    WireFormat.Body body = WireFormat.read(in);
    this.vector = body.vector();
    this.parameters = body.parameters();
    this.filter = in.readOptionalNamedWriteable(QueryBuilder.class);
    this.request = KnnRequest.from(new JsonObject(parameters));
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(field);
    WireFormat.write(vector, parameters, out);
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
    Query accepted = filter == null ? null : KnnFilter.toQuery(filter, type.name(), context);
    return new ShardTranslation(request, type, context).toQuery(vector, accepted);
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
    json.startObject(NAME).startObject(field);
    vector.toXContent(json);
    json.mapContents(new TreeMap<>(parameters));
    if (filter != null) {
      json.field("filter", filter, params);
    }
    printBoostAndQueryName(json);
    json.endObject().endObject();
  }

  @Override
  protected boolean doEquals(IntervalKnnQueryBuilder other) {
    return field.equals(other.field)
        && vector.equals(other.vector)
        && parameters.equals(other.parameters)
        && Objects.equals(filter, other.filter);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(field, vector, parameters, filter);
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public String getWriteableName() {
    return WireFormat.nameFor(parameters);
  }
}
