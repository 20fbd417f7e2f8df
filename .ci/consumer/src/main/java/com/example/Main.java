package com.example;

import io.luceneug.codec.UnifiedGraphCodec;
import io.luceneug.document.IntervalVectorFields;
import io.luceneug.interval.Interval;
import io.luceneug.search.IntervalFilteredKnnQuery;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.FSDirectory;

/** Runs the README's first block, then prints hits from an index on disk that SPI has to open. */
public final class Main {
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    new ReadmeBlock().run(folder);

    try (var directory = FSDirectory.open(folder.resolve("index"))) {
      var config = new IndexWriterConfig().setCodec(new UnifiedGraphCodec());
      try (var writer = new IndexWriter(directory, config)) {
        for (int i = 0; i < 3000; i++) {
          float[] vector = {i};
          var interval = Interval.of(i, i + 10);
          writer.addDocument(
              IntervalVectorFields.of("v", vector, VectorSimilarityFunction.EUCLIDEAN, interval));
        }
      }
      try (var reader = DirectoryReader.open(directory)) {
        var query = new IntervalFilteredKnnQuery("v", new float[] {0}, 3, Interval.from(500));
        var hits = new IndexSearcher(reader).search(query, 3).scoreDocs;
        System.out.println("hits " + Arrays.stream(hits).map(hit -> hit.doc).toList());
      }
    }
  }
}
