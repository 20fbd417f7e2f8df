package io.luceneug.langchain4j;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.EmbeddingStoreRemoveAllContract;
import org.junit.jupiter.api.AutoClose;

/** LangChain4j's own tests of removing no ids. */
class EmptyRemovalSuiteTest implements EmbeddingStoreRemoveAllContract {
  @AutoClose final UnifiedGraphEmbeddingStore store = Fixtures.withInterval().build();

  @Override
  public EmbeddingStore<TextSegment> embeddingStore() {
    return store;
  }
}
