open module com.example {
  requires io.luceneug.langchain4j;
  requires io.luceneug.springai;
  requires spring.boot;
  requires spring.boot.autoconfigure;
  requires spring.context;
}
