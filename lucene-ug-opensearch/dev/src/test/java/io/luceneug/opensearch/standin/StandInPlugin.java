package io.luceneug.opensearch.standin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.codecs.Codec;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;

/**
 * Uses OpenSearch's extension points as the k-NN and Security plugins do, which have no build for
 * the nodes of these tests.
 */
public final class StandInPlugin extends Plugin implements EnginePlugin, MapperPlugin {
  private static final Setting<Boolean> KNN =
      Setting.boolSetting("index.knn", false, Property.IndexScope, Property.Final);
  private static final Setting<String> HIDDEN =
      Setting.simpleString("index.hidden_fields", Property.IndexScope, Property.Final);

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(KNN, HIDDEN);
  }

  @Override
  public Optional<CodecServiceFactory> getCustomCodecServiceFactory(IndexSettings index) {
    if (!KNN.get(index.getSettings())) {
      return Optional.empty();
    }
    return Optional.of(
        config ->
            new CodecService(config.getMapperService(), index, config.getLogger(), List.of()) {
              @Override
              public Codec codec(String name) {
                return new StandInCodec();
              }
            });
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of("knn_vector", KnnVectorMapper.PARSER);
  }

  @Override
  public void onIndexModule(IndexModule index) {
    String hidden = HIDDEN.get(index.getSettings());
    if (!hidden.isEmpty()) {
      index.setReaderWrapper(service -> reader -> new HidingReader(reader, hidden));
    }
  }
}
