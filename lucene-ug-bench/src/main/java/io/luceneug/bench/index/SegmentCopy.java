package io.luceneug.bench.index;

import io.luceneug.bench.progress.Progress;
import java.io.IOException;
import me.tongfei.progressbar.ProgressBar;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Writes an index again under another codec, with the same segments, documents and deletions.
 * Lucene keeps the HNSW graph of a segment that is added alone and whole, so no graph is built.
 */
final class SegmentCopy {
  private SegmentCopy() {}

  static void write(IndexReader source, Recipe recipe, Directory directory) throws IOException {
    IndexWriterConfig config =
        Indexer.liveConfig(recipe.schema()).setMergePolicy(NoMergePolicy.INSTANCE);
    String task = "Copying " + recipe.title() + ": " + recipe.schema().name();
    try (ProgressBar bar = Progress.start(task, source.maxDoc());
        var writer = new IndexWriter(directory, config)) {
      for (LeafReaderContext leaf : source.leaves()) {
        writer.addIndexes(new Undeleted((CodecReader) leaf.reader()));
        bar.stepBy(leaf.reader().maxDoc());
      }
      Bits live = MultiBits.getLiveDocs(source);
      if (live != null) {
        try (DirectoryReader copy = DirectoryReader.open(writer)) {
          for (int doc = 0; doc < live.length(); doc++) {
            if (!live.get(doc) && writer.tryDeleteDocument(copy, doc) == -1) {
              throw new IllegalStateException("a segment was merged away during the copy");
            }
          }
        }
      }
    }
  }

  private static final class Undeleted extends FilterCodecReader {
    Undeleted(CodecReader segment) {
      super(segment);
    }

    @Override
    public @Nullable Bits getLiveDocs() {
      return null;
    }

    @Override
    public int numDocs() {
      return maxDoc();
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
