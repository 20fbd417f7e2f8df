package io.luceneug.embedded.group;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.IOSupplier;

/** Keeps a number for each document and metadata key, for as long as their segment is open. */
public final class ColumnCache {
  private record Column(CacheKey segment, String key) {}

  private final Map<Column, long[]> columns = new ConcurrentHashMap<>();

  /** Threads that miss a column at the same time each make it. */
  long[] get(LeafReader leaf, String key, IOSupplier<long[]> maker) throws IOException {
    CacheHelper segment = Objects.requireNonNull(leaf.getCoreCacheHelper());
    var column = new Column(segment.getKey(), key);
    long[] values = columns.get(column);
    if (values == null) {
      values = maker.get();
      if (columns.putIfAbsent(column, values) == null) {
        segment.addClosedListener(closed -> columns.remove(column));
      }
    }
    return values;
  }
}
