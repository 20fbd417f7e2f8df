package io.luceneug.opensearch.mapper;

import io.luceneug.interval.Interval;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.LeafReader;
import org.opensearch.core.xcontent.XContentBuilder;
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
final class IntervalFieldMapper extends ParametrizedFieldMapper {
  private final IntervalMapping mapping;
  private final List<Mapper> endpoints;

  IntervalFieldMapper(
      IntervalMapping mapping, IntervalFieldType type, MultiFields multiFields, CopyTo copyTo) {
    super(mapping.name(), type, multiFields, copyTo);
    this.mapping = mapping;
    this.endpoints =
        Stream.of(Endpoint.values()).<Mapper>map(end -> new EndpointMapper(type, end)).toList();
  }

  IntervalMapping mapping() {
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

  /** Without a vector, a value may be an array of intervals, as that of a range field may. */
  @Override
  public boolean parsesArrayValue() {
    return !(fieldType() instanceof IntervalVectorFieldType);
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    XContentParser parser = context.parser();
    if (parser.currentToken() == XContentParser.Token.VALUE_NULL) {
      return;
    }
    FieldValue value = FieldValue.read(name(), parser, fieldType().keys());
    ParseContext.Document document = context.doc();
    if (document.getByKey(fieldType()) != null) {
      throw new IllegalArgumentException(
          "a document can have only one value; for several intervals, give it [intervals], and for several vectors, put the field in a [nested] object");
    }
    // The setting is on by default for range fields, and off for others.
    boolean coerce =
        context.indexSettings().getSettings().getAsBoolean(COERCE_SETTING.getKey(), true);
    List<Interval> intervals =
        value.bounds().stream()
            .map(bounds -> fieldType().axis().ofDocument(bounds, coerce))
            .toList();
    List<Field> fields = fieldType().fields(value.vector(), intervals);
    document.addWithKey(fieldType(), fields.getFirst());
    document.addAll(fields.subList(1, fields.size()));
    if (context.indexSettings().isDerivedSourceEnabled()) {
      document.add(DerivedValue.storedBounds(name(), value));
    }
  }

  @Override
  public void canDeriveSource() {
    if (!copyTo().copyToFields().isEmpty()) {
      super.canDeriveSource(); // Refuses, as for any field.
    }
  }

  @Override
  public void deriveSource(XContentBuilder source, LeafReader reader, int doc) throws IOException {
    DerivedValue.write(source, simpleName(), name(), reader, doc);
  }

  /** Adds the endpoints to the index's fields, but not to its mapping. */
  @Override
  public Iterator<Mapper> iterator() {
    return endpoints.iterator();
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
    mapping.checkOtherFields(name(), mappings);
  }

  private IllegalArgumentException invalid(String reason) {
    return new IllegalArgumentException(
        "field [%s] of type [%s] %s".formatted(name(), contentType(), reason));
  }

  @Override
  public IntervalFieldType fieldType() {
    return (IntervalFieldType) super.fieldType();
  }

  @Override
  protected String contentType() {
    return fieldType().typeName();
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return mapping.blank().init(this);
  }
}
