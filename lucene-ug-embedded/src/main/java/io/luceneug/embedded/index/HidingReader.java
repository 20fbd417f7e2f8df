package io.luceneug.embedded.index;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Shows some more of a reader's documents as deleted. It holds nothing, and is never closed. */
final class HidingReader extends FilterDirectoryReader {
  private HidingReader(DirectoryReader in, Map<LeafReader, FixedBitSet> live) throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader leaf) {
            FixedBitSet bits = live.get(leaf);
            return bits == null ? leaf : new Leaf(leaf, bits);
          }
        });
  }

  static DirectoryReader of(DirectoryReader in, List<Integer> hidden) throws IOException {
    Map<LeafReader, FixedBitSet> live = new HashMap<>();
    for (int doc : hidden) {
      LeafReaderContext leaf = in.leaves().get(ReaderUtil.subIndex(doc, in.leaves()));
      live.computeIfAbsent(leaf.reader(), HidingReader::copyOfLiveDocs).clear(doc - leaf.docBase);
    }
    return live.isEmpty() ? in : new HidingReader(in, live);
  }

  private static FixedBitSet copyOfLiveDocs(LeafReader leaf) {
    var bits = new FixedBitSet(leaf.maxDoc());
    bits.set(0, leaf.maxDoc());
    Bits live = leaf.getLiveDocs();
    if (live != null) {
      live.applyMask(bits, 0);
    }
    return bits;
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader other) {
    throw new UnsupportedOperationException("another reader numbers its documents otherwise");
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }

  private static final class Leaf extends FilterLeafReader {
    private final FixedBitSet live;
    private final int numDocs;

    Leaf(LeafReader in, FixedBitSet live) {
      super(in);
      this.live = live;
      numDocs = live.cardinality();
    }

    @Override
    public Bits getLiveDocs() {
      return live;
    }

    @Override
    public int numDocs() {
      return numDocs;
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
