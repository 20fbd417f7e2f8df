/** Nearest-neighbour queries over intervals. Requiring this module gives the whole library. */
@SuppressWarnings("requires-automatic")
module io.luceneug.query {
  requires transitive io.luceneug.codec;
  requires it.unimi.dsi.fastutil.core;
  requires static org.jspecify;

  exports io.luceneug.search;
}
