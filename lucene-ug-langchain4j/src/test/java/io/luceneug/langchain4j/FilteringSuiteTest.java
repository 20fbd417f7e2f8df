package io.luceneug.langchain4j;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.EmbeddingStoreWithFilteringIT;
import org.junit.jupiter.api.AutoClose;

/** LangChain4j's own tests of adding, searching and filtering. */
class FilteringSuiteTest extends EmbeddingStoreWithFilteringIT {
  /** So that the filters on "age" become windows, and the others do not. */
  @AutoClose
  final UnifiedGraphEmbeddingStore store =
      UnifiedGraphEmbeddingStore.builder().interval("age", "age").build();

  @Override
  protected EmbeddingStore<TextSegment> embeddingStore() {
    return store;
  }

  @Override
  protected EmbeddingModel embeddingModel() {
    return Fixtures.MODEL;
  }

  /** This swaps the test that "contains" is refused for the tests that it works. */
  @Override
  protected boolean supportsContains() {
    return true;
  }
}
