package io.luceneug.testing;

import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/**
 * What one document holds in one field.
 *
 * @param vector null if the document has none
 * @param span null if the vector has no interval, or has a set
 * @param set the intervals that it was given as a collection, if it was
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are compared by id.
public record Row(
    int id, float @Nullable [] vector, @Nullable Span span, @Nullable List<Span> set) {
  public static final String ID = "id";
  private static final String DIVISOR = "divisor";
  private static final int[] DIVISORS = {1, 2, 3, 10, 50, 1000};

  public Row(int id, float @Nullable [] vector, @Nullable Span span) {
    this(id, vector, span, null);
  }

  public Row withSet(List<Span> spans) {
    return new Row(id, vector, null, spans);
  }

  /** Returns all its intervals. */
  public List<Span> spans() {
    return set != null ? set : span == null ? List.of() : List.of(span);
  }

  /** Returns a filter of the documents whose id is a multiple of one of the indexed divisors. */
  public static Query multiplesOf(int divisor) {
    return new TermQuery(new Term(DIVISOR, Integer.toString(divisor)));
  }

  public static Term term(int id) {
    return new Term(ID, Integer.toString(id));
  }

  public static int idOf(IndexReader reader, int doc) throws IOException {
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    NumericDocValues ids = leaf.reader().getNumericDocValues(ID);
    assertTrue(ids.advanceExact(doc - leaf.docBase));
    return (int) ids.longValue();
  }

  /** Returns a document with the id and its divisors, and no vector yet. */
  public Document bareDocument() {
    Document document = new Document();
    document.add(new StringField(ID, Integer.toString(id), Field.Store.NO));
    document.add(new NumericDocValuesField(ID, id));
    for (int divisor : DIVISORS) {
      if (id % divisor == 0) {
        document.add(new StringField(DIVISOR, Integer.toString(divisor), Field.Store.NO));
      }
    }
    return document;
  }
}
