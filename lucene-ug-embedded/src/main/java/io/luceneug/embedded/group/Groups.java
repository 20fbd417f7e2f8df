package io.luceneug.embedded.group;

import io.luceneug.embedded.entry.Decimals;
import io.luceneug.embedded.entry.Entry;
import io.luceneug.embedded.entry.IntervalKeys;
import io.luceneug.embedded.entry.ValueFormat;
import io.luceneug.embedded.schema.EntryReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Groups entries by their value of a metadata key. Equal numbers of any types are one value.
 *
 * <p>Any key can be asked for, and few are, so the index has no doc values for them. They are made
 * from the entries when a search first needs them.
 */
public record Groups(String key, @Nullable IntervalKeys keys, ColumnCache cache) {
  /** The field of the groups in a {@link #searcher}. The schema has none of this name. */
  public static final String FIELD = "group";

  /** In a {@link #column}, for an entry that lacks the key. Every group's number is odd. */
  public static final long NONE = ColumnReader.MISSING;

  /** Returns a number for a document that is in no group, which no other has. */
  public static long ofItsOwn(int doc) {
    return 2L * doc;
  }

  /** Whether a number is that of a value of the key, and not a document's own. */
  public static boolean isShared(long group) {
    return (group & 1) == 1;
  }

  /** Returns what the entries of one group have in common, or null if the entry lacks the key. */
  public @Nullable BytesRef of(Entry entry) {
    Object value = entry.compared(key, keys);
    if (value == null) {
      return null;
    }
    if (value instanceof Number number) {
      value = Double.isNaN(number.doubleValue()) ? Double.NaN : Decimals.rank(number);
    }
    var out = new ByteBuffersDataOutput();
    try {
      ValueFormat.write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BytesRef(out.toArrayCopy());
  }

  /** Returns a searcher of the same documents, which also have their groups in {@link #FIELD}. */
  public IndexSearcher searcher(IndexReader reader) throws IOException {
    List<LeafReaderContext> leaves = reader.leaves();
    var grouped = new LeafReader[leaves.size()];
    for (int i = 0; i < grouped.length; i++) {
      LeafReader leaf = leaves.get(i).reader();
      grouped[i] = new ColumnReader(leaf, FIELD, column(leaf));
    }
    var searcher = new IndexSearcher(new MultiReader(grouped, /* closeSubReaders= */ false));
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns the number of each document's group, in an array that must not be changed. */
  public long[] column(LeafReader leaf) throws IOException {
    return cache.get(leaf, key, () -> hashes(leaf));
  }

  /**
   * Hashes need no dictionary that spans the segments. Two values share one with a chance of 2⁻⁶³,
   * and the search then misses one of the two groups.
   */
  private long[] hashes(LeafReader leaf) throws IOException {
    var hashes = new long[leaf.maxDoc()];
    var entries = new EntryReader(leaf);
    for (int doc = 0; doc < hashes.length; doc++) {
      BytesRef group = of(entries.readMetadata(doc));
      hashes[doc] = group == null ? NONE : StringHelper.murmurhash3_x64_128(group)[0] | 1;
    }
    return hashes;
  }
}
