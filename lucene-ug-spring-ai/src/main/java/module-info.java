/** A Spring AI vector store on the unified graph. */
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module io.luceneug.springai {
  requires transitive spring.ai.commons;
  requires transitive spring.ai.model;
  requires transitive spring.ai.vector.store;
  requires transitive micrometer.core;
  requires io.luceneug.embedded;
  requires micrometer.observation;
  requires spring.core;
  requires static org.jspecify;
  requires static spring.beans;
  requires static spring.boot;
  requires static spring.boot.autoconfigure;
  requires static spring.context;

  exports io.luceneug.springai;

  opens io.luceneug.springai.autoconfigure;
}
