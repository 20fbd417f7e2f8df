package io.luceneug.opensearch.standin;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.opensearch.common.lucene.BytesRefs;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/**
 * A field of long vectors, each written as the one number that fills it. A {@code term} query finds
 * the nearest, and {@code exists} is a {@link OneSearchQuery}.
 */
final class KnnVectorMapper extends ParametrizedFieldMapper {
  static final Mapper.TypeParser PARSER = new TypeParser((name, context) -> builder(name));

  private KnnVectorMapper(String name, String fullName) {
    super(name, new Type(fullName), MultiFields.empty(), CopyTo.empty());
  }

  private static Builder builder(String fieldName) {
    return new Builder(fieldName) {
      @Override
      protected List<Parameter<?>> getParameters() {
        return List.of();
      }

      @Override
      public ParametrizedFieldMapper build(BuilderContext context) {
        return new KnnVectorMapper(fieldName, buildFullName(context));
      }
    };
  }

  private static float[] filledWith(String number) {
    float[] vector = new float[5000];
    Arrays.fill(vector, Float.parseFloat(number));
    return vector;
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    context.doc().add(new KnnFloatVectorField(name(), filledWith(context.parser().text())));
  }

  @Override
  public Builder getMergeBuilder() {
    return builder(simpleName()).init(this);
  }

  @Override
  protected String contentType() {
    return fieldType().typeName();
  }

  private static final class Type extends MappedFieldType {
    Type(String name) {
      super(name, true, false, false, TextSearchInfo.NONE, Map.of());
    }

    @Override
    public Query termQuery(Object value, QueryShardContext context) {
      return new KnnFloatVectorQuery(name(), filledWith(BytesRefs.toString(value)), 1);
    }

    @Override
    public Query existsQuery(QueryShardContext context) {
      return new OneSearchQuery(context.index() + "/" + context.getShardId() + "/" + name());
    }

    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext context, SearchLookup lookup, String format) {
      return source -> List.of();
    }

    @Override
    public String typeName() {
      return "knn_vector";
    }
  }
}
