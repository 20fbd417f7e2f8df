package io.luceneug.opensearch.mapper;

import io.luceneug.opensearch.bounds.Axis;
import io.luceneug.opensearch.bounds.IntervalType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.time.DateFormatter;
import org.opensearch.index.IndexSortConfig;
import org.opensearch.index.mapper.DateFieldMapper;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper.Parameter;

/** The parameters of an {@code interval} field, which an {@code interval_vector} has too. */
public sealed class IntervalMapping extends ParametrizedFieldMapper.Builder
    permits IntervalVectorMapping {
  public static final Mapper.TypeParser PARSER =
      new ParametrizedFieldMapper.TypeParser((name, context) -> new IntervalMapping(name));

  /** Reads what the default for milliseconds does, and prints every digit. */
  private static final String NANOS_FORMAT = "strict_date_optional_time_nanos||epoch_millis";

  final Parameter<String> intervalType =
      Parameter.restrictedStringParam(
              "interval_type",
              false,
              m -> of(m).intervalType.get(),
              Stream.of(IntervalType.values()).map(IntervalType::typeName).toArray(String[]::new))
          .alwaysSerialize();
  final Parameter<String> format =
      Parameter.stringParam(
          "format",
          false,
          m -> of(m).format.get(),
          DateFieldMapper.getDefaultDateTimeFormatter().pattern());
  final Parameter<Map<String, String>> meta = Parameter.metaParam();

  IntervalMapping(String name) {
    super(name);
  }

  private static IntervalMapping of(FieldMapper mapper) {
    return ((IntervalFieldMapper) mapper).mapping();
  }

  @Override
  protected List<Parameter<?>> getParameters() {
    return List.of(intervalType, format, meta);
  }

  /** Returns a mapping of the same name and type, with no parameter set. */
  IntervalMapping blank() {
    return new IntervalMapping(name());
  }

  /** Checks the parameters that name other fields, once the whole mapping is known. */
  void checkOtherFields(String fullName, MappingLookup mappings) {}

  IntervalFieldType fieldType(String fullName, Axis axis) {
    return new IntervalFieldType(fullName, axis, meta.get());
  }

  @Override
  public ParametrizedFieldMapper build(Mapper.BuilderContext context) {
    String fullName = buildFullName(context);
    try {
      refuseIndexSort(fullName, context.indexSettings());
      return new IntervalFieldMapper(
          this,
          fieldType(fullName, axis()),
          multiFieldsBuilder.build(this, context),
          copyTo.build());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("field [" + fullName + "]: " + e.getMessage(), e);
    }
  }

  private Axis axis() {
    IntervalType type = IntervalType.valueOf(intervalType.get().toUpperCase(Locale.ROOT));
    if (format.isConfigured() && !type.isDate()) {
      throw new IllegalArgumentException("[format] needs [interval_type] date or date_nanos");
    }
    boolean defaultNanos = type == IntervalType.DATE_NANOS && !format.isConfigured();
    return new Axis(type, DateFormatter.forPattern(defaultNanos ? NANOS_FORMAT : format.get()));
  }

  /** OpenSearch would create such an index, and then fail to start its shards. */
  private static void refuseIndexSort(String fullName, Settings index) {
    for (String sorted : IndexSortConfig.INDEX_SORT_FIELD_SETTING.get(index)) {
      if (sorted.startsWith(fullName + ".")) {
        throw new IllegalArgumentException(
            "an index cannot be sorted by [" + sorted + "]; copy the value to a field of its own");
      }
    }
  }
}
