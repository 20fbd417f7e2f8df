/** The store under the LangChain4j and Spring AI adapters. It knows neither, and has no API. */
@SuppressWarnings("module") // The adapters are compiled after this one.
module io.luceneug.embedded {
  requires io.luceneug.query;
  requires static org.jspecify;

  exports io.luceneug.embedded to
      io.luceneug.langchain4j,
      io.luceneug.springai;
  exports io.luceneug.embedded.condition to
      io.luceneug.langchain4j,
      io.luceneug.springai;
  exports io.luceneug.embedded.entry to
      io.luceneug.langchain4j,
      io.luceneug.springai;
  exports io.luceneug.embedded.search to
      io.luceneug.langchain4j,
      io.luceneug.springai;
}
