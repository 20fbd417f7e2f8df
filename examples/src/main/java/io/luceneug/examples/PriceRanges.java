package io.luceneug.examples;

import static org.apache.lucene.index.VectorSimilarityFunction.COSINE;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalFilteredKnnQuery;
import io.luceneug.search.IntervalOverlappingKnnQuery;
import java.io.IOException;
import java.util.Locale;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Searches products whose sellers ask a range of prices, within one budget or in several bands. */
public final class PriceRanges {
  private static final int K = 2;

  private PriceRanges() {}

  /** Runs the example. */
  public static void main(String[] args) throws IOException {
    var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
    try (var directory = new ByteBuffersDirectory();
        var writer = new IndexWriter(directory, config)) {
      add(writer, "Wired earbuds", 9.99, 24.50);
      add(writer, "Bluetooth speaker", 35.00, 79.90);
      add(writer, "Wireless headphones", 89.00, 149.99);
      add(writer, "Studio headphones", 320.00, 449.00);
      add(writer, "Electric kettle", 19.95, 39.95);
      add(writer, "Office chair", 180.00, 390.00);

      try (var reader = DirectoryReader.open(writer)) {
        var searcher = new IndexSearcher(reader);
        float[] target = MiniLm.embed("wireless headphones");
        var budget = Interval.ofDoubles(0, 100);
        print(
            searcher,
            "Every seller asks at most 100:",
            new IntervalFilteredKnnQuery("product", target, K, budget));
        print(
            searcher,
            "Some seller asks at most 100:",
            new IntervalOverlappingKnnQuery("product", target, K, budget));
        print(
            searcher,
            "Some seller asks at most 20, or 300 and more:",
            new IntervalOverlappingKnnQuery("product", target, K, Interval.ofDoubles(0, 20))
                .orWindow(Interval.ofDoubles(300, Double.POSITIVE_INFINITY)));
      }
    }
  }

  private static void add(IndexWriter writer, String name, double lowest, double highest)
      throws IOException {
    var doc = new Document();
    var prices = Interval.ofDoubles(lowest, highest);
    IntervalVectorFields.of("product", MiniLm.embed(name), COSINE, prices).forEach(doc::add);
    doc.add(
        new StoredField(
            "label", String.format(Locale.ROOT, "%s, %.2f to %.2f", name, lowest, highest)));
    writer.addDocument(doc);
  }

  private static void print(IndexSearcher searcher, String heading, Query query)
      throws IOException {
    System.out.println(heading);
    for (ScoreDoc hit : searcher.search(query, K).scoreDocs) {
      System.out.println("  " + searcher.storedFields().document(hit.doc).get("label"));
    }
  }
}
