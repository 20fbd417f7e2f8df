package io.luceneug.langchain4j;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingStore;

/** The same tests on segments, which so few entries reach only by a commit. */
class IndexedFilteringSuiteTest extends FilteringSuiteTest {
  @Override
  protected EmbeddingStore<TextSegment> embeddingStore() {
    store.commit();
    return store;
  }
}
