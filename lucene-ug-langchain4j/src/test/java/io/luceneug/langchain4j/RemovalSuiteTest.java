package io.luceneug.langchain4j;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.EmbeddingStoreAddAllContract;
import dev.langchain4j.store.embedding.EmbeddingStoreWithRemovalIT;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** LangChain4j's own tests of removing, and of adding a batch. */
class RemovalSuiteTest extends EmbeddingStoreWithRemovalIT implements EmbeddingStoreAddAllContract {
  @AutoClose UnifiedGraphEmbeddingStore store;

  @BeforeEach
  void open(@TempDir Path folder) {
    store = Fixtures.withInterval().directory(folder).build();
  }

  @Override
  protected EmbeddingModel embeddingModel() {
    return Fixtures.MODEL;
  }

  @Override
  public EmbeddingStore<TextSegment> embeddingStore() {
    return store;
  }
}
