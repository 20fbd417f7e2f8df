package io.luceneug.hits;

import java.io.IOException;
import org.apache.lucene.util.IOFunction;

/** Documents with their {@link WeightedScore}s, best first. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Hits(int[] docs, double[] scores) {
  /** Tells whether the hits of one search will do. */
  @FunctionalInterface
  public interface Demand {
    boolean isMetBy(Hits hits) throws IOException;
  }

  /**
   * Searches for {@code k} hits, and then for twice as many, until they will do or none are left.
   */
  public static Hits widening(int k, IOFunction<Integer, Hits> search, Demand demand)
      throws IOException {
    int found = -1;
    for (long wanted = k; ; wanted *= 2) {
      Hits hits = search.apply((int) Math.min(wanted, Integer.MAX_VALUE));
      if (demand.isMetBy(hits) || hits.size() < wanted || hits.size() == found) {
        return hits;
      }
      found = hits.size();
    }
  }

  public int size() {
    return docs.length;
  }

  /** Returns a hit's score as a float, in which it may underflow. */
  public float product(int place) {
    return WeightedScore.toFloat(scores[place]);
  }
}
