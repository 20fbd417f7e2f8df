package io.luceneug.bench.method;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocAndFloatFeatureBuffer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.search.VectorScorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Scores every match of the range filter, in bulk, as Lucene's own exact search does. On a
 * quantized index it scores the codes.
 */
public record ExactScan(IndexSearcher searcher) implements IndexMethod {
  @Override
  public String name() {
    return "exact scan";
  }

  @Override
  public int mostEffort() {
    return NO_EFFORT;
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    Query filter = searcher.rewrite(StockQueries.filter(request));
    Weight weight = searcher.createWeight(filter, ScoreMode.COMPLETE_NO_SCORES, 1);
    var best = new TopKnnCollector(request.k(), Integer.MAX_VALUE);
    var batch = new DocAndFloatFeatureBuffer();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer matches = weight.scorer(leaf);
      if (matches == null) {
        continue;
      }
      VectorScorer.Bulk scorer =
          leaf.reader()
              .getFloatVectorValues(Schema.VECTOR)
              .scorer(request.target())
              .bulk(matches.iterator());
      Bits live = leaf.reader().getLiveDocs();
      do {
        if (scorer.nextDocsAndScores(NO_MORE_DOCS, live, batch) > best.minCompetitiveSimilarity()) {
          for (int i = 0; i < batch.size; i++) {
            best.collect(leaf.docBase + batch.docs[i], batch.features[i]);
          }
        }
        if (vectorsScored != null) {
          vectorsScored.accept(batch.size);
        }
      } while (batch.size > 0);
    }
    return IndexMethod.docs(best.topDocs());
  }
}
