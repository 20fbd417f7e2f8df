package io.luceneug.springai.autoconfigure;

import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.SimpleVectorStore;
import org.springframework.ai.vectorstore.SpringAIVectorStoreTypes;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/**
 * Stands for another store's starter. Like Spring AI's own, it sorts after ours by name, names its
 * bean as we do, and gives way only to a bean of its own class.
 */
@AutoConfiguration
@ConditionalOnProperty(
    name = SpringAIVectorStoreTypes.TYPE,
    havingValue = "warehouse",
    matchIfMissing = true)
class WarehouseAutoConfiguration {
  @Bean
  @ConditionalOnMissingBean
  SimpleVectorStore vectorStore(EmbeddingModel model) {
    return SimpleVectorStore.builder(model).build();
  }
}
