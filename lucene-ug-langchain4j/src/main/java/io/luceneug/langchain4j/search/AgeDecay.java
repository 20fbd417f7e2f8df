package io.luceneug.langchain4j.search;

import io.luceneug.interval.Interval;
import io.luceneug.search.Decay;
import io.luceneug.search.IntervalKnnQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;

/** Halves a score for each half-life between an entry's interval and the present. */
public record AgeDecay(double now, double halfLife) {
  /** A float has 126, and the similarity needs some of them. */
  private static final int HALVINGS_A_SEARCH = 100;

  private static final int HALVINGS_OF_A_DOUBLE = -Double.MIN_EXPONENT;

  public AgeDecay {
    if (!Double.isFinite(now)) {
      throw new IllegalArgumentException("the decay's present must be finite, got " + now);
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
      Interval origin = Interval.ofDoubles(now - skipped * halfLife, now + skipped * halfLife);
      ScoreDoc[] hits =
          searcher.search(query.withDecay(Decay.exponential(origin, halfLife)), k).scoreDocs;
      Collections.addAll(candidates, hits);
      if (hits.length < k || hits[k - 1].score >= Float.MIN_NORMAL) {
        break;
      }
    }
    return candidates;
  }

  double weight(Interval interval) {
    double gap = Math.max(interval.startAsDouble() - now, now - interval.endAsDouble());
    return gap <= 0 ? 1 : Math.pow(0.5, gap / halfLife);
  }
}
