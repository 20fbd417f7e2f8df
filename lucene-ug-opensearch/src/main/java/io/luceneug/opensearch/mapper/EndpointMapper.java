package io.luceneug.opensearch.mapper;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.FieldType;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.ParseContext;

/** Makes {@code field.start} or {@code field.end} known to an index. It indexes nothing. */
final class EndpointMapper extends FieldMapper {

  EndpointMapper(IntervalFieldType interval, Endpoint endpoint) {
    super(
        endpoint.key(),
        new FieldType(),
        new EndpointFieldType(interval, endpoint),
        MultiFields.empty(),
        CopyTo.empty());
  }

  @Override
  protected void parseCreateField(ParseContext context) {
    throw new IllegalArgumentException("[" + name() + "] is read from its interval's bounds");
  }

  /** It has no options, and is made anew with its interval's mapper. */
  @Override
  protected void mergeOptions(FieldMapper other, List<String> conflicts) {}

  @Override
  protected void doXContentBody(XContentBuilder json, boolean includeDefaults, Params params)
      throws IOException {
    json.field("type", contentType());
  }

  @Override
  protected String contentType() {
    return fieldType().typeName();
  }
}
