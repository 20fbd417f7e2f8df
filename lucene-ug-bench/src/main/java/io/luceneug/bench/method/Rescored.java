package io.luceneug.bench.method;

import io.luceneug.bench.schema.Schema;
import io.luceneug.bench.workload.Request;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.search.VectorScorer;
import org.jspecify.annotations.Nullable;

/**
 * A stock way on a quantized index, whose best candidates are scored again with the floats. The
 * effort is that of the way, and also the number of its candidates.
 *
 * @param depth the most candidates to score again
 */
public record Rescored(String width, IndexMethod way, int depth) implements IndexMethod {
  /** As a depth: every candidate. */
  public static final int ALL = Integer.MAX_VALUE;

  public Rescored withDepth(int candidates) {
    return new Rescored(width, way, candidates);
  }

  @Override
  public String name() {
    String how = way instanceof ExactScan ? "scan" : way.name();
    return width + ", " + how + (depth == ALL ? "" : ", " + depth + " rescored");
  }

  @Override
  public IndexSearcher searcher() {
    return way.searcher();
  }

  @Override
  public int[] search(Request request, int effort, @Nullable LongConsumer vectorsScored)
      throws IOException {
    int[] candidates = way.search(request.withK(Math.min(effort, depth)), effort, vectorsScored);
    Arrays.sort(candidates);
    var best = new TopKnnCollector(request.k(), Integer.MAX_VALUE);
    int next = 0;
    for (LeafReaderContext leaf : searcher().getLeafContexts()) {
      int end = leaf.docBase + leaf.reader().maxDoc();
      if (next < candidates.length && candidates[next] < end) {
        VectorScorer floats =
            leaf.reader().getFloatVectorValues(Schema.VECTOR).rescorer(request.target());
        DocIdSetIterator docs = floats.iterator();
        for (; next < candidates.length && candidates[next] < end; next++) {
          docs.advance(candidates[next] - leaf.docBase);
          best.collect(candidates[next], floats.score());
        }
      }
    }
    if (vectorsScored != null) {
      vectorsScored.accept(candidates.length);
    }
    return IndexMethod.docs(best.topDocs());
  }
}
