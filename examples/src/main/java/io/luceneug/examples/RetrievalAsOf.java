package io.luceneug.examples;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalStabbingKnnQuery;
import java.io.IOException;
import java.time.LocalDate;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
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
      writer.updateDocValues(
          new Term("id", "leave-2"),
          IntervalFields.revision(
              "policy", Interval.halfOpen(day("2022-01-01"), day("2025-01-01"))));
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

    var doc = new Document();
    doc.add(new StringField("id", id, Field.Store.YES));
    doc.add(new StoredField("text", text));
    IntervalVectorFields.of("policy", MiniLm.embed(text), COSINE, inForce).forEach(doc::add);
    writer.addDocument(doc);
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
