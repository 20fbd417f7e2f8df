package io.luceneug.embedded.search;

import io.luceneug.interval.Interval;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;

/** Halves a score for each half-life between an entry's interval and an origin. */
public record AgeDecay(double origin, double halfLife) {
  /** A float has 126, and the similarity needs some of them. */
  private static final int HALVINGS_A_SEARCH = 100;

  private static final int HALVINGS_OF_A_DOUBLE = -Double.MIN_EXPONENT;

  public AgeDecay {
    if (!Double.isFinite(origin)) {
      throw new IllegalArgumentException("the decay's origin must be finite, got " + origin);
    }
  }

  /**
   * Returns hits among which are the best k, each with at least its true score. The graph ranks by
   * floats, in which old entries would all tie at 0. Counting ages from farther out multiplies
   * their weights alike, and so tells them apart.
   */
  List<ScoreDoc> candidates(IndexSearcher searcher, IntervalKnnQuery query, int k)
      throws IOException {
    List<ScoreDoc> candidates = new ArrayList<>();
    for (int skipped = 0; skipped < HALVINGS_OF_A_DOUBLE; skipped += HALVINGS_A_SEARCH) {
      Interval from = Interval.ofDoubles(origin - skipped * halfLife, origin + skipped * halfLife);
      ScoreDoc[] hits =
          searcher.search(query.withDecay(Decay.exponential(from, halfLife)), k).scoreDocs;
      Collections.addAll(candidates, hits);
      if (hits.length < k || hits[k - 1].score >= Float.MIN_NORMAL) {
        break;
      }
    }
    return candidates;
  }

  /** Returns the same decay for the graph, at a share of its rate. */
  Decay atRate(double share) {
    return Decay.exponential(
        Interval.ofDoubles(origin, origin), Math.min(halfLife / share, Double.MAX_VALUE));
  }

  double halvings(Interval interval) {
    double gap = Math.max(interval.startAsDouble() - origin, origin - interval.endAsDouble());
    return Math.max(0, gap) / halfLife;
  }
}
