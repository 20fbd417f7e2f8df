package io.luceneug.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/**
 * What a search costs when files of its index are not in memory.
 *
 * @param kilobytes read from disk, on average
 * @param milliseconds on the clock, at the median
 */
public record ColdCost(double kilobytes, double milliseconds) {
  /** Runs one of a series of searches. */
  public interface Searches {
    void run(IndexSearcher searcher, int number) throws IOException;
  }

  /**
   * Runs each search on a reader of its own, in a directory with Lucene's defaults. No other reader
   * of the index may be open.
   *
   * @param isCold chooses, by name, the files to evict before each search
   * @throws PageCache.UnavailableException if they cannot be evicted
   */
  public static ColdCost measure(Path index, Predicate<String> isCold, int count, Searches searches)
      throws IOException {
    List<Path> cold;
    try (Stream<Path> files = Files.list(index)) {
      cold = files.filter(file -> isCold.test(file.getFileName().toString())).toList();
    }
    PageCache.requireEvictable(cold);
    long bytes = 0;
    var nanos = new long[count];
    for (int i = 0; i < count; i++) {
      // Opening maps the cached pages around each header and footer, and mapped pages stay.
      PageCache.evict(cold);
      try (Directory directory = FSDirectory.open(index);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        var searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        // What opening has read ahead would spare the search some reads.
        PageCache.evict(cold);
        long before = PageCache.bytesRead();
        long start = System.nanoTime();
        searches.run(searcher, i);
        nanos[i] = System.nanoTime() - start;
        bytes += PageCache.bytesRead() - before;
      }
    }
    Arrays.sort(nanos);
    return new ColdCost(bytes / 1e3 / count, nanos[count / 2] / 1e6);
  }
}
