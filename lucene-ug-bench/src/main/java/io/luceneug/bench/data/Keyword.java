package io.luceneug.bench.data;

import org.apache.lucene.search.Query;

/** A term that some rows have, to filter on beside the window. Its string names it in a cache. */
public interface Keyword {
  boolean isOn(int row);

  Query query();
}
