package io.luceneug.opensearch.mapper;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.FieldAliasMapper;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MappingLookup;

/** A mapping's {@code partition_field}: the keyword by which a vector field's segments lie. */
record PartitionField(String name) {
  static final String PARAMETER = "partition_field";

  /** Returns null for a null value, which means no partitions. */
  static @Nullable String parse(@Nullable Object value) {
    if (value == null || (value instanceof String text && !text.isBlank())) {
      return (String) value;
    }
    throw new IllegalArgumentException(
        "[%s] must be the name of one keyword field, but was [%s]".formatted(PARAMETER, value));
  }

  /** Refuses a field whose terms and doc values would not be in the documents of the vectors. */
  void check(String vectorField, MappingLookup mappings) {
    String problem = problem(mappings, mappings.getNestedScope(vectorField));
    if (problem != null) {
      throw new IllegalArgumentException(
          "field [%s]: [%s] [%s] %s".formatted(vectorField, PARAMETER, name, problem));
    }
  }

  private @Nullable String problem(MappingLookup mappings, @Nullable String scope) {
    Mapper mapper = mappings.getMapper(name);
    if (mapper == null) {
      return mappings.isObjectField(name)
          ? "must be a keyword, but is an object"
          : "is not mapped; map it as a keyword, and give its full name";
    } else if (mapper instanceof FieldAliasMapper alias) {
      return "is an alias; name [" + alias.path() + "] itself";
    } else if (!(mapper instanceof KeywordFieldMapper keyword)) {
      return "must be a keyword, but is of type [" + mapper.typeName() + "]";
    } else if (!keyword.fieldType().hasDocValues()) {
      return "needs [doc_values]";
    } else if (!keyword.fieldType().isSearchable()) {
      return "needs [index]";
    } else if (Objects.equals(scope, mappings.getNestedScope(name))) {
      return null;
    }
    return scope == null
        ? "is in a nested object; it must be a field of the document itself"
        : "must be directly in the nested object [" + scope + "], as the vectors are";
  }
}
