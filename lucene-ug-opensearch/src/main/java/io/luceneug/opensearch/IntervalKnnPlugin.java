package io.luceneug.opensearch;

import io.luceneug.opensearch.engine.Engines;
import io.luceneug.opensearch.engine.MergeHeap;
import io.luceneug.opensearch.mapper.IntervalFieldType;
import io.luceneug.opensearch.mapper.IntervalMapping;
import io.luceneug.opensearch.mapper.IntervalVectorFieldType;
import io.luceneug.opensearch.mapper.IntervalVectorMapping;
import io.luceneug.opensearch.query.IntervalKnnQueryBuilder;
import io.luceneug.opensearch.query.IntervalKnnQueryParser;
import io.luceneug.opensearch.shard.RequestHits;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.settings.Setting;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.env.Environment;
import org.opensearch.env.NodeEnvironment;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecServiceFactory;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.repositories.RepositoriesService;
import org.opensearch.script.ScriptService;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.client.Client;
import org.opensearch.watcher.ResourceWatcherService;

/** Registers the settings, the engine, the field types and the query with a node. */
public final class IntervalKnnPlugin extends Plugin
    implements EnginePlugin, MapperPlugin, SearchPlugin {
  private final MergeHeap mergeHeap = new MergeHeap();
  private final Engines engines = new Engines(mergeHeap);

  /** Called by OpenSearch. */
  public IntervalKnnPlugin() {}

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(IntervalVectorMapping.ENABLED, MergeHeap.LIMIT);
  }

  @Override
  public Collection<Object> createComponents(
      Client client,
      ClusterService clusterService,
      ThreadPool threadPool,
      ResourceWatcherService resourceWatcherService,
      ScriptService scriptService,
      NamedXContentRegistry xContentRegistry,
      Environment environment,
      NodeEnvironment nodeEnvironment,
      NamedWriteableRegistry namedWriteableRegistry,
      IndexNameExpressionResolver indexNameExpressionResolver,
      Supplier<RepositoriesService> repositoriesServiceSupplier) {
    mergeHeap.setLimit(MergeHeap.LIMIT.get(environment.settings()));
    clusterService
        .getClusterSettings()
        .addSettingsUpdateConsumer(MergeHeap.LIMIT, mergeHeap::setLimit);
    return List.of();
  }

  @Override
  public void onIndexModule(IndexModule index) {
    if (IntervalVectorMapping.ENABLED.get(index.getSettings())) {
      index.addSearchOperationListener(RequestHits.LISTENER);
    }
  }

  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings settings) {
    return engines.engineFor(settings);
  }

  @Override
  public Optional<CodecServiceFactory> getCustomCodecServiceFactory(IndexSettings settings) {
    return engines.codecsFor(settings);
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(
        IntervalVectorFieldType.NAME, IntervalVectorMapping.PARSER,
        IntervalFieldType.NAME, IntervalMapping.PARSER);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            IntervalKnnQueryBuilder.NAME,
            IntervalKnnQueryBuilder::new,
            IntervalKnnQueryParser::parse),
        new QuerySpec<>(
            IntervalKnnQueryBuilder.CHECKED_NAME,
            IntervalKnnQueryBuilder::new,
            parser -> {
              throw new ParsingException(
                  parser.getTokenLocation(), "this name is internal; write [interval_knn]");
            }));
  }
}
