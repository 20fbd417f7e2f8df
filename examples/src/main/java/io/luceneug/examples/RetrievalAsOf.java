package io.luceneug.examples;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalStabbingKnnQuery;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Answers a question from the policies that were in force on a date, and lets a policy expire. */
public final class RetrievalAsOf {
  private RetrievalAsOf() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      add(
          writer,
          "leave-1",
          "Staff get 20 days of paid vacation a year.",
          Interval.of(day("2019-01-01"), day("2021-12-31")));
      add(
          writer,
          "leave-2",
          "Staff get 25 days of paid vacation a year.",
          Interval.from(day("2022-01-01")));
      add(
          writer,
          "travel-1",
          "Flights are booked in economy class.",
          Interval.from(day("2019-01-01")));
      add(
          writer,
          "laptop-1",
          "Laptops are replaced when they break.",
          Interval.from(day("2020-03-01")));
      ask(writer, "How much holiday can I take?", "2020-06-01", "2023-06-01", "2025-06-01");

      System.out.println("\nA new policy replaces leave-2 on 2025-01-01.\n");
      expire(writer, "leave-2", day("2024-12-31"));
      add(
          writer,
          "leave-3",
          "Staff get 30 days of paid vacation a year.",
          Interval.from(day("2025-01-01")));
      ask(writer, "How much holiday can I take?", "2023-06-01", "2025-06-01");
    }
  }

  private static void add(IndexWriter writer, String id, String text, Interval inForce)
      throws IOException {
    writer.addDocument(policy(id, text, MiniLm.embed(text), inForce));
  }

  private static Document policy(String id, String text, float[] vector, Interval inForce) {
    var doc = new Document();
    doc.add(new StringField("id", id, Field.Store.YES));
    doc.add(new StoredField("text", text));
    doc.add(new StoredField("firstDay", inForce.encodedStart()));
    IntervalVectorFields.of("policy", vector, COSINE, inForce).forEach(doc::add);
    return doc;
  }

  /** Replaces the policy with one that ends on {@code lastDay}, without embedding it again. */
  private static void expire(IndexWriter writer, String id, long lastDay) throws IOException {
    try (var reader = DirectoryReader.open(writer)) {
      var key = new Term("id", id);
      int doc = new IndexSearcher(reader).search(new TermQuery(key), 1).scoreDocs[0].doc;
      Document stored = reader.storedFields().document(doc);
      var inForce = Interval.of(stored.getField("firstDay").numericValue().longValue(), lastDay);
      float[] vector = indexedVector(reader.leaves(), doc);
      writer.updateDocument(key, policy(id, stored.get("text"), vector, inForce));
    }
  }

  private static float[] indexedVector(List<LeafReaderContext> leaves, int doc) throws IOException {
    LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    FloatVectorValues vectors = leaf.reader().getFloatVectorValues("policy");
    KnnVectorValues.DocIndexIterator iterator = vectors.iterator();
    iterator.advance(doc - leaf.docBase);
    return vectors.vectorValue(iterator.index()).clone();
  }

  private static void ask(IndexWriter writer, String question, String... dates) throws IOException {
    System.out.println(question);
    float[] target = MiniLm.embed(question);
    try (var reader = DirectoryReader.open(writer)) {
      var searcher = new IndexSearcher(reader);
      for (String date : dates) {
        var query = new IntervalStabbingKnnQuery("policy", target, 1, Interval.at(day(date)));
        for (ScoreDoc hit : searcher.search(query, 1).scoreDocs) {
          Document stored = reader.storedFields().document(hit.doc);
          System.out.printf("  on %s: %s (%s)%n", date, stored.get("text"), stored.get("id"));
        }
      }
    }
  }

  private static long day(String date) {
    return LocalDate.parse(date).toEpochDay();
  }
}
