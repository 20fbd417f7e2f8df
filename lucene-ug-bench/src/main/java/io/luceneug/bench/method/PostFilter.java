package io.luceneug.bench.method;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import io.luceneug.bench.schema.StockSchema;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.knn.KnnSearchStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Stock HNSW with no window, for as many hits as the effort, which are then checked against doc
 * values. It never pays for the range query. A keyword is cheap, so it still filters the search.
 */
public record PostFilter(IndexSearcher searcher) implements IndexMethod {
  @Override
  public String name() {
    return "filter afterwards";
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    Query keyword = StockQueries.keyword(request);
    Query query =
        StockQueries.knn(request, effort, keyword, KnnSearchStrategy.Hnsw.DEFAULT, vectorsScored);
    Weight candidates = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE, 1);
    var best = new TopKnnCollector(request.k(), Integer.MAX_VALUE);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = candidates.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      NumericDocValues starts = DocValues.getNumeric(leaf.reader(), StockSchema.START);
      NumericDocValues ends = DocValues.getNumeric(leaf.reader(), StockSchema.END);
      DocIdSetIterator docs = scorer.iterator();
      for (int doc = docs.nextDoc(); doc != NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (scorer.score() > best.minCompetitiveSimilarity()
            && starts.advanceExact(doc)
            && ends.advanceExact(doc)
            && request.admits(starts.longValue(), ends.longValue())) {
          best.collect(leaf.docBase + doc, scorer.score());
        }
      }
    }
    return IndexMethod.docs(best.topDocs());
  }
}
