package io.luceneug.springai.autoconfigure;

import io.luceneug.springai.UnifiedGraphVectorStore;
import io.luceneug.springai.UnifiedGraphVectorStoreMetrics;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Path;
import org.springframework.ai.embedding.BatchingStrategy;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.SpringAIVectorStoreTypes;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationConvention;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;

/**
 * Gives an application a {@link UnifiedGraphVectorStore}, unless it has or asks for another. It
 * comes last, so that it sees the bean of another store's starter, which looks only for its own.
 */
@AutoConfiguration
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@EnableConfigurationProperties(UnifiedGraphVectorStoreProperties.class)
@ConditionalOnProperty(
    name = SpringAIVectorStoreTypes.TYPE,
    havingValue = "lucene-ug",
    matchIfMissing = true)
public final class UnifiedGraphVectorStoreAutoConfiguration {
  private static final System.Logger LOG =
      System.getLogger(UnifiedGraphVectorStoreAutoConfiguration.class.getName());

  @Bean
  @ConditionalOnMissingBean(VectorStore.class)
  UnifiedGraphVectorStore vectorStore(
      EmbeddingModel model,
      UnifiedGraphVectorStoreProperties properties,
      ObjectProvider<ObservationRegistry> registry,
      ObjectProvider<VectorStoreObservationConvention> convention,
      ObjectProvider<BatchingStrategy> batching) {
    var builder = UnifiedGraphVectorStore.builder(model).hybrid(properties.hybrid());
    registry.ifUnique(builder::observationRegistry);
    convention.ifAvailable(builder::customObservationConvention);
    batching.ifAvailable(builder::batchingStrategy);
    if (properties.directory() == null) {
      LOG.log(
          System.Logger.Level.WARNING,
          "The vector store is in memory, and ends with the application. To keep it, set "
              + UnifiedGraphVectorStoreProperties.PREFIX
              + ".directory");
    } else {
      builder.directory(Path.of(properties.directory()));
    }
    if (properties.startKey() != null && properties.endKey() != null) {
      builder.interval(properties.startKey(), properties.endKey());
    }
    if (properties.tenantKey() != null) {
      builder.tenantKey(properties.tenantKey());
    }
    if (properties.versionKey() != null) {
      builder.versionKey(properties.versionKey());
    }
    if (properties.modelName() != null) {
      builder.modelName(properties.modelName());
    }
    if (properties.halfLife() != null) {
      builder.decay(properties.halfLife()).decayFromStart(properties.decayFromStart());
    }
    return builder.build();
  }

  /** It binds the gauges itself, since the application may define any number of stores. */
  @Bean
  SmartInitializingSingleton unifiedGraphVectorStoreGauges(
      ListableBeanFactory beans, ObjectProvider<MeterRegistry> registries) {
    return () -> registries.ifUnique(registry -> bindGauges(beans, registry));
  }

  private static void bindGauges(ListableBeanFactory beans, MeterRegistry registry) {
    beans
        .getBeansOfType(
            UnifiedGraphVectorStore.class,
            /* includeNonSingletons= */ false,
            /* allowEagerInit= */ false)
        .forEach((name, store) -> new UnifiedGraphVectorStoreMetrics(store, name).bindTo(registry));
  }
}
