package io.luceneug.examples;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.search.IntervalConditionQuery;
import io.luceneug.search.IntervalOverlappingKnnQuery;
import java.io.IOException;
import java.time.Instant;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/** Ranks one night's incidents by BM25 and by meaning, and fuses the two rankings. */
public final class HybridSearch {
  private static final int K = 2;

  /** The customary constant of reciprocal rank fusion. A larger one flattens the top ranks. */
  private static final int RANK_CONSTANT = 60;

  private HybridSearch() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      add(writer, "Database timeout after the upgrade", between("02-10T09:00", "02-10T11:00"));
      add(writer, "Database connections hit a timeout", between("03-01T21:30", "03-01T23:10"));
      add(
          writer,
          "SQL queries take too long and get cancelled",
          between("03-01T23:00", "03-02T01:00"));
      add(
          writer,
          "Office printer shows a paper tray timeout",
          between("03-02T05:00", "03-02T09:00"));
      add(writer, "Postgres server stops responding", between("03-02T00:15", "03-02T00:45"));
      add(writer, "Logo is missing from the newsletter", between("02-27T08:00", "03-04T17:00"));
      try (var reader = DirectoryReader.open(writer)) {
        search(
            new IndexSearcher(reader), "database timeout", between("03-01T22:00", "03-02T06:00"));
      }
    }
  }

  private static void add(IndexWriter writer, String summary, Interval open) throws IOException {
    var doc = new Document();
    doc.add(new TextField("summary", summary, Field.Store.YES));
    IntervalVectorFields.of("incident", MiniLm.embed(summary), COSINE, open).forEach(doc::add);
    writer.addDocument(doc);
  }

  private static void search(IndexSearcher searcher, String question, Interval night)
      throws IOException {
    Query words = new QueryBuilder(new StandardAnalyzer()).createBooleanQuery("summary", question);
    Query wordsThatNight =
        new BooleanQuery.Builder()
            .add(words, Occur.MUST)
            .add(new IntervalConditionQuery("incident", Relation.OVERLAPS, night), Occur.FILTER)
            .build();
    Query meaningThatNight =
        new IntervalOverlappingKnnQuery("incident", MiniLm.embed(question), K, night);

    TopDocs byWords = searcher.search(wordsThatNight, K);
    TopDocs byMeaning = searcher.search(meaningThatNight, K);
    TopDocs fused = TopDocs.rrf(2 * K, RANK_CONSTANT, new TopDocs[] {byWords, byMeaning});
    print(searcher, "By words:", byWords);
    print(searcher, "By meaning:", byMeaning);
    print(searcher, "Fused:", fused);
  }

  private static void print(IndexSearcher searcher, String heading, TopDocs hits)
      throws IOException {
    System.out.println(heading);
    for (ScoreDoc hit : hits.scoreDocs) {
      System.out.println("  " + searcher.storedFields().document(hit.doc).get("summary"));
    }
  }

  private static Interval between(String start, String end) {
    return Interval.of(
        Instant.parse("2025-" + start + ":00Z"), Instant.parse("2025-" + end + ":00Z"));
  }
}
