/** A LangChain4j embedding store on the unified graph. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.luceneug.langchain4j {
  requires transitive langchain4j.core;
  requires io.luceneug.embedded;
  requires static org.jspecify;

  exports io.luceneug.langchain4j;
}
