package io.luceneug.examples;

import static io.luceneug.interval.Timeline.MILLIS;
import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalFields;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalOverlappingKnnQuery;
import io.luceneug.search.IntervalValues;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;

/**
 * An agent's memory, kept as a table with two clocks. A row says that a fact was <em>valid</em> for
 * some time, and was itself <em>recorded</em> for some time. What a row says never changes: news
 * takes it off the record and adds corrected rows, so the past can be asked about as it was known.
 */
public final class AgentMemory {
  /** A fact, and when it was true. */
  record Fact(String topic, String text, Interval valid) {}

  private record Row(Fact fact, Interval recorded) {
    Term id() {
      return new Term("id", fact.topic + "@" + fact.valid.start() + "@" + recorded.start());
    }
  }

  private final IndexWriter writer;
  private final Function<String, float[]> model;

  AgentMemory(IndexWriter writer, Function<String, float[]> model) {
    this.writer = writer;
    this.model = model;
  }

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      var memory = new AgentMemory(writer, MiniLm::embed);
      memory.learn("home", "The user lives in Lisbon.", day("2021-02-01"), day("2024-01-10"));
      memory.learn("diet", "The user is a vegetarian.", day("2015-01-01"), day("2024-01-12"));
      // The user moved in March, and mentions it in June. In August, the city turns out to be
      // wrong.
      memory.learn("home", "The user lives in Oslo.", day("2024-03-01"), day("2024-06-20"));
      memory.learn("home", "The user lives in Bergen.", day("2024-03-01"), day("2024-08-05"));
      // A fact that arrives late holds until the next one begins.
      memory.learn("home", "The user lives in Porto.", day("2023-11-01"), day("2024-08-20"));

      String question = "Which city is the user's home?";
      System.out.println(question);
      for (String month : List.of("2024-02", "2024-03")) {
        LocalDate first = LocalDate.parse(month + "-01");
        Interval period = MILLIS.days(first, first.plusMonths(1).minusDays(1), ZoneOffset.UTC);
        System.out.println("  in " + month);
        for (String known : List.of("2024-05-01", "2024-07-01", "2024-09-01")) {
          Fact fact = memory.recall(question, period, day(known), 1).getFirst();
          System.out.printf("    as known on %s: %s (%s)%n", known, fact.text, days(fact.valid));
        }
      }
    }
  }

  /**
   * Records that a fact is true from some time until the next fact on its topic begins. It ends the
   * one that was true until then, or replaces one with the same start.
   */
  synchronized void learn(String topic, String text, Instant since, Instant now)
      throws IOException {
    long start = since.toEpochMilli();
    long time = now.toEpochMilli();
    long end = Long.MAX_VALUE;
    Row old = null;
    for (Row row : onRecord(topic)) {
      Interval valid = row.fact.valid;
      if (row.recorded.start() > time) {
        throw new IllegalArgumentException(
            "\"" + topic + "\" has a record later than " + now + "; that clock cannot go back");
      } else if (valid.start() > start) {
        end = Math.min(end, valid.start() - 1);
      } else if (valid.end() >= start) {
        old = row;
      }
    }

    List<Document> rows = new ArrayList<>();
    rows.add(document(new Fact(topic, text, MILLIS.of(start, end)), time));
    if (old == null) {
      writer.addDocuments(rows);
      return;
    }
    if (old.fact.valid.start() < start) {
      Interval shortened = MILLIS.of(old.fact.valid.start(), start - 1);
      rows.add(document(new Fact(topic, old.fact.text, shortened), time));
    }
    // Either call is one step, which a reader sees whole or not at all.
    if (old.recorded.start() == time) {
      writer.updateDocuments(old.id(), rows); // It was on record for no time.
    } else {
      Interval closed = MILLIS.of(old.recorded.start(), time - 1);
      writer.softUpdateDocuments(old.id(), rows, IntervalFields.revision("recorded", closed));
    }
  }

  /** Returns the best facts about a period as they were known at a time, one for each topic. */
  List<Fact> recall(String question, Interval period, Instant knownAt, int count)
      throws IOException {
    Query known = new IntervalConditionQuery("recorded", Relation.CONTAINS, MILLIS.at(knownAt));
    Query query =
        new IntervalOverlappingKnnQuery("valid", model.apply(question), count, period, known)
            .collapseBy("topic");
    return search(query).stream().map(Row::fact).toList();
  }

  /** Returns the rows of a topic whose record has no end yet. */
  private List<Row> onRecord(String topic) throws IOException {
    Query open =
        new IntervalConditionQuery("recorded", Relation.CONTAINS, Interval.at(Long.MAX_VALUE));
    return search(
        new BooleanQuery.Builder()
            .add(KeywordField.newExactQuery("topic", topic), Occur.FILTER)
            .add(open, Occur.FILTER)
            .build());
  }

  private List<Row> search(Query query) throws IOException {
    try (var reader = DirectoryReader.open(writer)) {
      IntervalValues valid = IntervalValues.of(reader, "valid");
      IntervalValues recorded = IntervalValues.of(reader, "recorded");
      List<Row> rows = new ArrayList<>();
      for (ScoreDoc hit : new IndexSearcher(reader).search(query, Integer.MAX_VALUE).scoreDocs) {
        Document doc = reader.storedFields().document(hit.doc);
        var fact = new Fact(doc.get("topic"), doc.get("text"), valid.get(hit.doc).getFirst());
        rows.add(new Row(fact, recorded.get(hit.doc).getFirst()));
      }
      return rows;
    }
  }

  private Document document(Fact fact, long recordedSince) {
    var row = new Row(fact, MILLIS.of(recordedSince, Long.MAX_VALUE));
    var doc = new Document();
    doc.add(new StringField("id", row.id().text(), Field.Store.NO));
    doc.add(new KeywordField("topic", fact.topic, Field.Store.YES));
    doc.add(new StoredField("text", fact.text));
    IntervalVectorFields.of("valid", model.apply(fact.text), COSINE, fact.valid).forEach(doc::add);
    IntervalFields.of("recorded", row.recorded).forEach(doc::add);
    return doc;
  }

  private static Instant day(String date) {
    return LocalDate.parse(date).atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  private static String days(Interval valid) {
    return "from "
        + dayOf(valid.start())
        + (valid.end() == Long.MAX_VALUE ? "" : " to " + dayOf(valid.end()));
  }

  private static LocalDate dayOf(long tick) {
    return LocalDate.ofInstant(MILLIS.instant(tick), ZoneOffset.UTC);
  }
}
