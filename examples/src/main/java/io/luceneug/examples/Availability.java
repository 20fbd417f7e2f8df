package io.luceneug.examples;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.interval.Timeline;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalStabbingKnnQuery;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Searches rooms that are each free in several periods, and books one without its vector. */
public final class Availability {

  private static final ZoneId ZONE = ZoneId.of("Europe/Lisbon");
  private static final int K = 2;

  private Availability() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      add(writer, "A room with a view of the sea", List.of(june(1, 9), june(20, 30)));
      add(writer, "A cabin near the beach", List.of(june(5, 16), june(24, 26)));
      add(writer, "A bed in a city hostel", List.of(june(1, 30)));

      float[] target = MiniLm.embed("a room with a view of the sea");
      print(
          writer,
          "Free on 7 and 8 June:",
          new IntervalStabbingKnnQuery("room", target, K, june(7, 8)));

      // One period must hold a whole window, so the second weekend is a condition of its own.
      Query alsoLater = new IntervalConditionQuery("room", Relation.CONTAINS, june(14, 15));
      print(
          writer,
          "And on 14 and 15 June too:",
          new IntervalStabbingKnnQuery("room", target, K, june(7, 8), alsoLater));

      List<Interval> saturdayNights =
          Timeline.MILLIS.recurring(
              LocalDate.of(2025, 6, 18),
              LocalDate.of(2025, 6, 30),
              Set.of(DayOfWeek.SATURDAY),
              LocalTime.of(15, 0),
              LocalTime.of(11, 0),
              ZONE);
      Query anySaturday =
          new IntervalStabbingKnnQuery("room", target, K, saturdayNights.getFirst())
              .orWindows(saturdayNights);
      print(writer, "Free on a Saturday night after 18 June:", anySaturday);

      writer.updateDocValues(
          new Term("name", "A room with a view of the sea"),
          IntervalFields.revision("room", List.of(june(1, 9), june(23, 27))));
      print(writer, "Once the first is booked on both:", anySaturday);
    }
  }

  private static Interval june(int first, int last) {
    return Timeline.MILLIS.days(LocalDate.of(2025, 6, first), LocalDate.of(2025, 6, last), ZONE);
  }

  private static void add(IndexWriter writer, String name, List<Interval> free) throws IOException {
    var doc = new Document();
    IntervalVectorFields.of("room", MiniLm.embed(name), COSINE, free).forEach(doc::add);
    doc.add(new StringField("name", name, Field.Store.YES));
    writer.addDocument(doc);
  }

  private static void print(IndexWriter writer, String heading, Query query) throws IOException {
    System.out.println(heading);
    try (var reader = DirectoryReader.open(writer)) {
      var searcher = new IndexSearcher(reader);
      for (ScoreDoc hit : searcher.search(query, K).scoreDocs) {
        System.out.println("  " + searcher.storedFields().document(hit.doc).get("name"));
      }
    }
  }
}
