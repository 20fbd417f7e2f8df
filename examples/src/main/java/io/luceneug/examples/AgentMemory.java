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
import io.luceneug.search.IntervalStabbingKnnQuery;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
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
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;

/**
 * An agent's memory, in which a fact supersedes the last one on its topic. Each fact has two
 * clocks: when it was true, and when it was the latest that the agent had heard.
 */
public final class AgentMemory {
  private final IndexWriter writer;

  private AgentMemory(IndexWriter writer) {
    this.writer = writer;
  }

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      var memory = new AgentMemory(writer);
      memory.learn("home", "The user lives in Lisbon.", day("2021-02-01"), day("2024-01-10"));
      memory.learn("diet", "The user is a vegetarian.", day("2015-01-01"), day("2024-01-12"));
      // The user moved in March, and mentions it in June.
      memory.learn("home", "The user lives in Oslo.", day("2024-03-01"), day("2024-06-20"));

      String question = "Which city is the user's home?";
      System.out.println(question);
      for (String date : List.of("2024-02-15", "2024-04-15", "2024-07-15")) {
        System.out.println("  as of " + date);
        System.out.println("    true:     " + memory.trueAt(question, day(date)));
        System.out.println("    believed: " + memory.believedAt(question, day(date)));
      }
    }
  }

  /** Adds a fact, and ends the one before it without touching that one's vector. */
  private void learn(String topic, String text, Instant since, Instant now) throws IOException {
    try (var reader = DirectoryReader.open(writer)) {
      Query current =
          new BooleanQuery.Builder()
              .add(new TermQuery(new Term("topic", topic)), Occur.FILTER)
              .add(
                  new IntervalConditionQuery("believed", Relation.CONTAINS, MILLIS.at(now)),
                  Occur.FILTER)
              .build();
      for (ScoreDoc hit : new IndexSearcher(reader).search(current, 1).scoreDocs) {
        Document old = reader.storedFields().document(hit.doc);
        var id = new Term("id", old.get("id"));
        writer.updateDocValues(
            id,
            IntervalFields.revision(
                "valid", MILLIS.halfOpen(Instant.parse(old.get("since")), since)));
        writer.updateDocValues(
            id,
            IntervalFields.revision(
                "believed", MILLIS.halfOpen(Instant.parse(old.get("learnt")), now)));
      }
    }
    var doc = new Document();
    doc.add(new StringField("id", topic + "@" + now, Field.Store.YES));
    doc.add(new StringField("topic", topic, Field.Store.NO));
    doc.add(new StoredField("text", text));
    doc.add(new StoredField("since", since.toString()));
    doc.add(new StoredField("learnt", now.toString()));
    IntervalVectorFields.of("valid", MiniLm.embed(text), COSINE, MILLIS.halfOpen(since, null))
        .forEach(doc::add);
    IntervalFields.of("believed", MILLIS.halfOpen(now, null)).forEach(doc::add);
    writer.addDocument(doc);
  }

  /** Returns the best answer among the facts that were true at a time. */
  private String trueAt(String question, Instant time) throws IOException {
    return best(new IntervalStabbingKnnQuery("valid", MiniLm.embed(question), 1, MILLIS.at(time)));
  }

  /** Returns what the agent would have answered at a time. */
  private String believedAt(String question, Instant time) throws IOException {
    Query believed = new IntervalConditionQuery("believed", Relation.CONTAINS, MILLIS.at(time));
    return best(
        new IntervalOverlappingKnnQuery(
            "valid", MiniLm.embed(question), 1, Interval.all(), believed));
  }

  private String best(Query query) throws IOException {
    try (var reader = DirectoryReader.open(writer)) {
      ScoreDoc[] hits = new IndexSearcher(reader).search(query, 1).scoreDocs;
      return hits.length == 0 ? "nothing" : reader.storedFields().document(hits[0].doc).get("text");
    }
  }

  private static Instant day(String date) {
    return LocalDate.parse(date).atStartOfDay(ZoneOffset.UTC).toInstant();
  }
}
