package io.luceneug.opensearch.bench;

import io.luceneug.bench.data.Corpus;
import io.luceneug.bench.workload.Request;
import io.luceneug.opensearch.bench.ClusterSearch.Hit;
import java.util.List;

/**
 * A corpus's rows, and after them as many more as a run has time to index. Each later row lies
 * halfway between two of the corpus, where searches often find it.
 */
record Documents(Corpus corpus) {
  /** Scorers add in different orders. */
  private static final double SCORE_TOLERANCE = 1e-4;

  float[] vector(int row) {
    float[] vector = corpus.vectors().get(row % corpus.size());
    if (row >= corpus.size()) {
      float[] other = corpus.vectors().get((row + row / corpus.size()) % corpus.size());
      for (int i = 0; i < vector.length; i++) {
        vector[i] = (vector[i] + other[i]) / 2;
      }
    }
    return vector;
  }

  long start(int row) {
    return corpus.intervals().start(row % corpus.size());
  }

  long end(int row) {
    return corpus.intervals().end(row % corpus.size());
  }

  /** Whether there are enough hits, and each is in the window, with its true score, and once. */
  boolean isRight(Request request, List<Hit> hits, int leastHits) {
    return hits.size() >= leastHits
        && hits.stream().map(Hit::row).distinct().count() == hits.size()
        && hits.stream().allMatch(hit -> isRight(request, hit));
  }

  private boolean isRight(Request request, Hit hit) {
    float score = corpus.similarity().compare(request.target(), vector(hit.row()));
    return request.admits(start(hit.row()), end(hit.row()))
        && Math.abs(hit.score() - score) <= SCORE_TOLERANCE * score;
  }
}
