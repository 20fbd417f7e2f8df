package io.luceneug.bench.jvector;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.bench.Fixtures;
import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.dataset.SyntheticVectors;
import io.luceneug.bench.index.Index;
import io.luceneug.bench.index.IndexCache;
import io.luceneug.bench.index.Layout;
import io.luceneug.bench.index.Recipe;
import io.luceneug.bench.measure.Trial;
import io.luceneug.bench.method.ExactScan;
import io.luceneug.bench.workload.ExactAnswers;
import io.luceneug.bench.workload.Shape;
import io.luceneug.interval.Relation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class JVectorSearchTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aKeptGraphFindsTheMatchesOnFloatsAndOnCodes() throws IOException {
    Path work = folder.getRoot().toPath();
    for (var similarity :
        List.of(
            VectorSimilarityFunction.EUCLIDEAN, VectorSimilarityFunction.MAXIMUM_INNER_PRODUCT)) {
      Corpus corpus =
          Corpus.of(
              "some",
              SyntheticVectors.clustered(600, 8, 1),
              Fixtures.uniform(600),
              SyntheticVectors.clustered(20, 8, 2),
              similarity);
      JVectorIndex index = JVectorIndex.open(corpus, work);
      assertEquals(index.build(), JVectorIndex.open(corpus, work).build());
      ExactAnswers exact =
          ExactAnswers.scan(corpus, new Shape(Relation.WITHIN, 0.3).draw(corpus, 10, 20));
      var cache = new IndexCache(work, IndexCache.Rebuild.NEVER);
      try (Index stock = cache.open(Recipe.stock(corpus, Layout.ONE_SEGMENT))) {
        var scan = new ExactScan(stock.searcher());
        for (boolean onCodes : new boolean[] {false, true}) {
          Trial walked =
              Trial.run(
                  new JVectorSearch(index, corpus.intervals(), scan, onCodes, 0),
                  60,
                  exact,
                  Trial.UNLIMITED);
          assertTrue(walked.toString(), walked.recall() >= 0.9);
        }
        Trial scanned =
            Trial.run(
                new JVectorSearch(index, corpus.intervals(), scan, false, 1000),
                10,
                exact,
                Trial.UNLIMITED);
        assertEquals(exact.matchedShare() * corpus.size(), scanned.vectorsScored(), 1e-6);
      }
    }
  }
}
