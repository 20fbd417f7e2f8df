package io.luceneug.bench.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** An open index: mapped, loaded into memory, and searched with no executor or query cache. */
public record Index(Path path, Build build, IndexSearcher searcher) implements Closeable {
  static Index open(Path path, Build build) throws IOException {
    var directory = new MMapDirectory(path);
    directory.setPreload(MMapDirectory.ALL_FILES);
    var searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
    return new Index(path, build, searcher);
  }

  @Override
  public void close() throws IOException {
    var reader = (DirectoryReader) searcher.getIndexReader();
    IOUtils.close(reader, reader.directory());
  }
}
