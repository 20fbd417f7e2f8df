package io.luceneug.opensearch;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.codec.UnifiedGraphVectorsFormat;
import java.util.Optional;
import org.apache.lucene.codecs.Codec;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceConfig;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MapperService;

/** Wraps the codec that {@code index.codec} names, so that interval vectors get their graph. */
final class IntervalCodecService extends CodecService {
  /** Only one plugin may supply an index's codecs, so an index has to ask for ours. */
  static final Setting<Boolean> ENABLED =
      Setting.boolSetting("index.interval_knn", false, Property.IndexScope, Property.Final);

  private final @Nullable MapperService mappings;

  private IntervalCodecService(CodecServiceConfig config) {
    super(
        config.getMapperService(),
        config.getIndexSettings(),
        config.getLogger(),
        config.getAdditionalCodecs());
    this.mappings = config.getMapperService();
  }

  static Optional<CodecServiceFactory> factoryFor(Settings indexSettings) {
    if (!ENABLED.get(indexSettings)) {
      return Optional.empty();
    }
    if (indexSettings.getAsBoolean("index.knn", false)) {
      throw new IllegalArgumentException(
          "[index.interval_knn] and [index.knn] cannot both be true, because each replaces the"
              + " index's codec; keep the two kinds of field in separate indexes");
    }
    return Optional.of(IntervalCodecService::new);
  }

  @Override
  public Codec codec(String name) {
    return new UnifiedGraphCodec(super.codec(name), this::formatOf);
  }

  /** Looked up for each new segment, since fields can be mapped while a shard is open. */
  private @Nullable UnifiedGraphVectorsFormat formatOf(String field) {
    MappedFieldType type = mappings == null ? null : mappings.fieldType(field);
    return type != null && type.unwrap() instanceof IntervalVectorFieldType intervalVector
        ? intervalVector.format()
        : null;
  }
}
