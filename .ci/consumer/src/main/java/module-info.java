module com.example {
  requires io.luceneug.query;
}
