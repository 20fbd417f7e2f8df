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

  private final OnHeapLayer layer;
  private final Witness rule;
  private final int maxDegree;
  private final PairScorer scorer;
  private final int[] edges;
  private final float[] scores;
  private final long[] edgeKeys;

  /** Creates a pruner that keeps at most the layer's budget of edges with each bit. */
  public Pruner(OnHeapLayer layer, Witness rule, PairScorer scorer) {
    this.layer = layer;
    this.rule = rule;
    maxDegree = layer.maxDegree();
    this.scorer = scorer;
    edges = new int[2 * maxDegree];
    scores = new float[edges.length];
    edgeKeys = new long[edges.length];
  }

  /**
   * Returns the edges that survive, nearest first.
   *
   * @param candidates distinct {@link Hit}s of other nodes against this one, best first
   */
  public int[] prune(int node, LongArrayList candidates, Repairs repairs) throws IOException {
    long key = layer.key(node);
    int count = 0;
    int within = 0;
    int contains = 0;
    for (int c = 0; c < candidates.size(); c++) {
      int candidate = Hit.id(candidates.getLong(c));
      float score = Hit.score(candidates.getLong(c));
      long candidateKey = layer.key(candidate);
      int bits =
          (within < maxDegree ? Edge.WITHIN : 0) | (contains < maxDegree ? Edge.CONTAINS : 0);

      for (int w = 0; w < count && bits != 0; w++) {
        int covered = bits & edges[w] & rule.covers(key, candidateKey, edgeKeys[w]);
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
    return Arrays.copyOf(edges, count);
  }
}
