package io.luceneug.opensearch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opensearch.common.settings.Setting;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;

/** Registers the index setting, the codec, the field type and the query with a node. */
public final class IntervalKnnPlugin extends Plugin
    implements EnginePlugin, MapperPlugin, SearchPlugin {

  /** Called by OpenSearch. */
  public IntervalKnnPlugin() {}

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(IntervalCodecService.ENABLED);
  }

  @Override
  public Optional<CodecServiceFactory> getCustomCodecServiceFactory(IndexSettings settings) {
    return IntervalCodecService.factoryFor(settings.getSettings());
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(IntervalVectorFieldType.NAME, IntervalVectorMapping.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            IntervalKnnQueryBuilder.NAME,
            IntervalKnnQueryBuilder::new,
            IntervalKnnQueryParser::parse));
  }
}
