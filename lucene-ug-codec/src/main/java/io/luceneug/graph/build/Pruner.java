package io.luceneug.graph.build;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;

/** Chooses a node's edges among its candidates: the paper's Algorithm 3. One per thread. */
public final class Pruner {

  /** Told of each candidate that a witness took a bit from. */
  @FunctionalInterface
  public interface Repairs {
    Repairs NONE = (witness, candidate, score) -> {};

    /** The score is that between the witness and the candidate. */
    void witnessed(int witness, int candidate, float score);
  }

  private final long[] keys;
  private final int maxDegree;
  private final PairScorer scorer;
  private final int[] edges;
  private final float[] scores;
  private final long[] edgeKeys;

  /** Creates a pruner that keeps at most {@code maxDegree} edges with each bit. */
  public Pruner(long[] keys, int maxDegree, PairScorer scorer) {
    this.keys = keys;
    this.maxDegree = maxDegree;
    this.scorer = scorer;
    edges = new int[2 * maxDegree];
    scores = new float[edges.length];
    edgeKeys = new long[edges.length];
  }

  /**
   * Returns the edges that survive.
   *
   * @param candidates distinct {@link Hit}s of other nodes against this one, best first
   */
  public EdgeList prune(int node, LongArrayList candidates, Repairs repairs) throws IOException {
    long key = keys[node];
    int count = 0;
    int within = 0;
    int contains = 0;
    for (int c = 0; c < candidates.size(); c++) {
      int candidate = Hit.id(candidates.getLong(c));
      float score = Hit.score(candidates.getLong(c));
      long candidateKey = keys[candidate];
      int bits =
          (within < maxDegree ? Edge.WITHIN : 0) | (contains < maxDegree ? Edge.CONTAINS : 0);

      for (int w = 0; w < count && bits != 0; w++) {
        int covered = bits & edges[w] & Witness.covers(key, candidateKey, edgeKeys[w]);
        if (covered != 0) {
          int witness = Edge.target(edges[w]);
          float between = scorer.score(candidate, witness);
          // Three mutual ties are copies of one vector, which would otherwise fill the budget.
          if (Witness.nearer(between, score)
              || (Witness.tied(between, score) && Witness.tied(scores[w], score))) {
            bits &= ~covered;
            repairs.witnessed(witness, candidate, between);
          }
        }
      }
      if (bits != 0) {
        edges[count] = Edge.of(candidate, bits);
        scores[count] = score;
        edgeKeys[count++] = candidateKey;
        within += bits & Edge.WITHIN;
        contains += bits / Edge.CONTAINS;
      }
    }
    return new EdgeList(Arrays.copyOf(edges, count), Arrays.copyOf(scores, count));
  }
}
