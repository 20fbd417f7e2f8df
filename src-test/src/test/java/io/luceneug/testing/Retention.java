package io.luceneug.testing;

import io.luceneug.codec.UnifiedGraphMergePolicy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Where a policy that retains soft deletes lies, if any, relative to our merge policy. */
public enum Retention {
  NONE,
  INSIDE,
  OUTSIDE;

  public static final String FIELD = "softDeleted";

  /** Returns the update that soft-deletes a document. */
  public static Field softDelete() {
    return new NumericDocValuesField(FIELD, 1);
  }

  /** Wraps a configuration's merge policy in ours, and in one that retains a query's matches. */
  public IndexWriterConfig configure(IndexWriterConfig config, Query retained) {
    MergePolicy policy =
        config.getMergePolicy() instanceof UnifiedGraphMergePolicy ours
            ? ours.unwrap()
            : config.getMergePolicy();
    return config
        .setSoftDeletesField(this == NONE ? null : FIELD)
        .setMergePolicy(
            switch (this) {
              case NONE -> new UnifiedGraphMergePolicy(policy);
              case INSIDE -> new UnifiedGraphMergePolicy(retaining(retained, policy));
              case OUTSIDE -> retaining(retained, new UnifiedGraphMergePolicy(policy));
            });
  }

  /** Returns a searcher of only the soft-deleted documents that a reader's segments still hold. */
  public static IndexSearcher softDeletedIn(DirectoryReader reader) throws IOException {
    List<IndexReader> segments = new ArrayList<>();
    for (LeafReaderContext leaf : FilterDirectoryReader.unwrap(reader).leaves()) {
      segments.add(new SoftDeleted((SegmentReader) leaf.reader()));
    }
    return new IndexSearcher(new MultiReader(segments.toArray(IndexReader[]::new)));
  }

  private static MergePolicy retaining(Query retained, MergePolicy policy) {
    return new SoftDeletesRetentionMergePolicy(FIELD, () -> retained, policy);
  }

  private static final class SoftDeleted extends FilterLeafReader {
    private final FixedBitSet shown;

    SoftDeleted(SegmentReader segment) throws IOException {
      super(segment);
      shown = new FixedBitSet(segment.maxDoc());
      shown.or(DocValues.getNumeric(segment, FIELD));
      if (segment.getHardLiveDocs() != null) {
        shown.and(FixedBitSet.copyOf(segment.getHardLiveDocs()));
      }
    }

    @Override
    public Bits getLiveDocs() {
      return shown;
    }

    @Override
    public int numDocs() {
      return shown.cardinality();
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
