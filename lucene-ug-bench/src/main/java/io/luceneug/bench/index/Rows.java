package io.luceneug.bench.index;

import java.io.IOException;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.Bits;

/**
 * Tells which row a document holds: its own number, unless it has a doc value that says otherwise.
 */
public final class Rows {
  private static final String FIELD = "row";

  private Rows() {}

  static Field field(int row) {
    return new NumericDocValuesField(FIELD, row);
  }

  /**
   * Returns the row of each document.
   *
   * @throws IllegalStateException if one is deleted: it would pass for its replacement
   */
  public static int[] of(IndexReader reader, int[] docs) throws IOException {
    var rows = new int[docs.length];
    for (int i = 0; i < docs.length; i++) {
      LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(docs[i], reader.leaves()));
      int doc = docs[i] - leaf.docBase;
      Bits live = leaf.reader().getLiveDocs();
      if (live != null && !live.get(doc)) {
        throw new IllegalStateException("document " + docs[i] + " is a hit, but is deleted");
      }
      NumericDocValues values = DocValues.getNumeric(leaf.reader(), FIELD);
      rows[i] = values.advanceExact(doc) ? (int) values.longValue() : docs[i];
    }
    return rows;
  }
}
