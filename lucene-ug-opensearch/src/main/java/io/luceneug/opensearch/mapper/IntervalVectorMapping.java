package io.luceneug.opensearch.mapper;

import io.luceneug.codec.UnifiedGraphVectorsFormat;
import io.luceneug.opensearch.bounds.Axis;
import io.luceneug.opensearch.json.JsonObject;
import io.luceneug.opensearch.json.WrittenVector;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.jspecify.annotations.Nullable;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper.Parameter;

/**
 * The parameters of an {@code interval_vector} field. Only those that leave the stored vectors and
 * intervals as they are can change later.
 */
public final class IntervalVectorMapping extends IntervalMapping {
  /** Only one plugin may supply an index's engine, so an index has to ask for ours. */
  public static final Setting<Boolean> ENABLED =
      Setting.boolSetting(
          "index.interval_knn",
          false,
          Property.IndexScope,
          Property.Final,
          Property.UnmodifiableOnRestore);

  public static final Mapper.TypeParser PARSER =
      new ParametrizedFieldMapper.TypeParser(
          (name, context) -> {
            requireCodec(name, context.getSettings());
            return new IntervalVectorMapping(name);
          });

  private static final int UNSET = 0;
  private static final String AUTOMATIC_CODES = "auto";
  private static final String NO_CODES = "1x";

  private final Parameter<Integer> dimension =
      new Parameter<>(
          "dimension",
          false,
          () -> UNSET,
          (field, context, value) ->
              JsonObject.integer("dimension", value, 1, WrittenVector.MAX_DIMENSION),
          mapper -> of(mapper).dimension.get());
  private final Parameter<String> spaceType =
      Parameter.restrictedStringParam(
              "space_type", false, m -> of(m).spaceType.get(), "l2", "cosinesimil", "innerproduct")
          .alwaysSerialize();
  private final Parameter<String> dataType =
      Parameter.restrictedStringParam(
          "data_type", false, m -> of(m).dataType.get(), "float", "byte");
  private final Parameter<String> compressionLevel =
      Parameter.restrictedStringParam(
              "compression_level",
              false,
              m -> of(m).compressionLevel.get(),
              AUTOMATIC_CODES,
              NO_CODES,
              "4x",
              "8x",
              "16x",
              "32x")
          // A stored mapping omits a default, which 1x once was; its owner may still send it.
          .setMergeValidator(
              (from, to) ->
                  from.equals(to) || (from.equals(AUTOMATIC_CODES) && to.equals(NO_CODES)));
  private final Parameter<Object> method =
      new Parameter<Object>(
          "method",
          false,
          () -> Map.of("name", "ug"),
          (field, context, value) -> value,
          m -> of(m).method.get());
  private final Parameter<@Nullable String> partitionField =
      new Parameter<@Nullable String>(
              PartitionField.PARAMETER,
              false,
              () -> null,
              (field, context, value) -> PartitionField.parse(value),
              m -> of(m).partitionField.get())
          .acceptsNull()
          // An update that forgot the parameter would otherwise end the partitions unnoticed.
          .setMergeValidator((from, to) -> from == null || to != null);

  private IntervalVectorMapping(String name) {
    super(name);
  }

  private static IntervalVectorMapping of(FieldMapper mapper) {
    return (IntervalVectorMapping) ((IntervalFieldMapper) mapper).mapping();
  }

  /**
   * A template is checked on a scratch index, which has no provided name. That one is let through,
   * since the setting may come from another component template.
   */
  private static void requireCodec(String field, Settings index) {
    if (!ENABLED.get(index) && index.hasValue(IndexMetadata.SETTING_INDEX_PROVIDED_NAME)) {
      throw new IllegalArgumentException(
          "field [%s] of type [interval_vector] needs an index created with [%s] set to true"
              .formatted(field, ENABLED.getKey()));
    }
  }

  @Override
  protected List<Parameter<?>> getParameters() {
    return List.of(
        dimension,
        spaceType,
        dataType,
        intervalType,
        format,
        compressionLevel,
        method,
        partitionField,
        meta);
  }

  @Override
  void checkOtherFields(String fullName, MappingLookup mappings) {
    String partitions = partitionField.get();
    if (partitions != null) {
      new PartitionField(partitions).check(fullName, mappings);
    }
  }

  @Override
  IntervalMapping blank() {
    return new IntervalVectorMapping(name());
  }

  @Override
  IntervalFieldType fieldType(String fullName, Axis axis) {
    VectorSpace space = vectorSpace();
    GraphMethod graph = GraphMethod.from(method.get());
    return new IntervalVectorFieldType(
        fullName, axis, space, vectorsFormat(graph), graph.heapBytesPerVector(), meta.get());
  }

  private VectorSpace vectorSpace() {
    if (dimension.get() == UNSET) {
      throw new IllegalArgumentException("[dimension] is required");
    }
    return new VectorSpace(
        dimension.get(),
        hasBytes() ? VectorEncoding.BYTE : VectorEncoding.FLOAT32,
        switch (spaceType.get()) {
          case "cosinesimil" -> VectorSimilarityFunction.COSINE;
          case "innerproduct" -> VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT;
          default -> VectorSimilarityFunction.EUCLIDEAN;
        });
  }

  private UnifiedGraphVectorsFormat vectorsFormat(GraphMethod graph) {
    UnifiedGraphVectorsFormat.Builder vectors = UnifiedGraphVectorsFormat.builder();
    graph.configure(vectors);
    String partitions = partitionField.get();
    if (partitions != null) {
      vectors.partitionBy(partitions);
    }
    if (compressionLevel.get().equals(NO_CODES)) {
      vectors.quantizationBits(0);
    } else if (compressionLevel.isConfigured()) {
      if (hasBytes()) {
        throw new IllegalArgumentException("[compression_level] needs [data_type] float");
      }
      int factor = Integer.parseInt(compressionLevel.get().replace("x", ""));
      vectors.quantizationBits(Float.SIZE / factor);
    }
    return vectors.build();
  }

  private boolean hasBytes() {
    return dataType.get().equals("byte");
  }
}
