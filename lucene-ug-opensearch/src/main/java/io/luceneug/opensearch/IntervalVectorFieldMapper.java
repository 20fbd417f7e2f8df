package io.luceneug.opensearch;

import java.io.IOException;
import java.util.List;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MapperParsingException;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ObjectMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;

/**
 * Turns a document's value into Lucene fields. Everything that Lucene would refuse is refused here
 * first, so that a bad document fails alone and never reaches the shard's writer.
 */
final class IntervalVectorFieldMapper extends ParametrizedFieldMapper {
  private static final List<String> KEYS = List.of("vector", "gt", "gte", "lt", "lte");

  private final IntervalVectorMapping mapping;

  IntervalVectorFieldMapper(
      IntervalVectorMapping mapping,
      IntervalVectorFieldType type,
      MultiFields multiFields,
      CopyTo copyTo) {
    super(mapping.name(), type, multiFields, copyTo);
    this.mapping = mapping;
  }

  IntervalVectorMapping mapping() {
    return mapping;
  }

  /** Replaces the inherited message, which would hide the cause behind a preview of the vector. */
  @Override
  public void parse(ParseContext context) throws IOException {
    try {
      parseCreateField(context);
    } catch (IllegalArgumentException e) {
      if (!IGNORE_MALFORMED_SETTING.get(context.indexSettings().getSettings())) {
        throw new MapperParsingException(
            "failed to parse field [%s] of type [%s] in document with id '%s': %s"
                .formatted(name(), contentType(), context.sourceToParse().id(), e.getMessage()),
            e);
      }
      context.addIgnoredField(name());
    }
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    XContentParser parser = context.parser();
    if (parser.currentToken() == XContentParser.Token.VALUE_NULL) {
      return;
    }
    boolean isObject = parser.currentToken() == XContentParser.Token.START_OBJECT;
    JsonObject value = JsonObject.of(name(), isObject ? parser.map() : parser.objectText(), KEYS);
    if (context.doc().getField(name()) != null) {
      throw new IllegalArgumentException(
          "a document can have only one value; for several, put the field in a [nested] object");
    }
    context.doc().addAll(fieldType().fields(value.floats("vector"), Bounds.from(value)));
  }

  @Override
  protected void doValidate(MappingLookup mappings) {
    if (multiFields.iterator().hasNext() || mappings.isMultiField(name())) {
      throw invalid("cannot have [fields] or be one of them");
    }
    for (Mapper other : mappings) {
      if (other.name().startsWith(name() + "#")) {
        throw invalid("keeps names like [" + other.name() + "] for its own Lucene fields");
      }
    }
    for (ObjectMapper object : mappings.objectMappers().values()) {
      boolean copiesUp = object.nested().isIncludeInParent() || object.nested().isIncludeInRoot();
      if (copiesUp && object.fullPath().equals(mappings.getNestedScope(name()))) {
        throw invalid("cannot be in a nested object with [include_in_parent] or [include_in_root]");
      }
    }
  }

  private IllegalArgumentException invalid(String reason) {
    return new IllegalArgumentException(
        "field [%s] of type [%s] %s".formatted(name(), contentType(), reason));
  }

  @Override
  public IntervalVectorFieldType fieldType() {
    return (IntervalVectorFieldType) super.fieldType();
  }

  @Override
  protected String contentType() {
    return IntervalVectorFieldType.NAME;
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new IntervalVectorMapping(simpleName()).init(this);
  }
}
