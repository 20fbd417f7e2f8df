package io.luceneug.opensearch.standin;

import java.io.IOException;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.opensearch.common.regex.Regex;

/** Hides the fields that match a pattern, as field-level security does. */
final class HidingReader extends FilterDirectoryReader {
  private final String hidden;

  HidingReader(DirectoryReader reader, String hidden) throws IOException {
    super(
        reader,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader leaf) {
            return new Leaf(leaf, hidden);
          }
        });
    this.hidden = hidden;
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reader) throws IOException {
    return new HidingReader(reader, hidden);
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }

  private static final class Leaf extends FilterLeafReader {
    private final FieldInfos visible;

    Leaf(LeafReader leaf, String hidden) {
      super(leaf);
      visible =
          new FieldInfos(
              StreamSupport.stream(leaf.getFieldInfos().spliterator(), false)
                  .filter(info -> !Regex.simpleMatch(hidden, info.name))
                  .toArray(FieldInfo[]::new));
    }

    @Override
    public FieldInfos getFieldInfos() {
      return visible;
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }
}
