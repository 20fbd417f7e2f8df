package io.luceneug.nearest.hits;

/** Documents with their {@link Rank}s, best first. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Hits(int[] docs, double[] ranks) {
  public int size() {
    return docs.length;
  }

  public float score(int place) {
    return Rank.score(ranks[place]);
  }
}
