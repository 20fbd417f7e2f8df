package io.luceneug.graph.construction;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Chooses a node's edges among its candidates: the paper's Algorithm 3. One per thread. */
public final class Pruner {

  /** Told of each candidate that a witness took a bit from. */
  @FunctionalInterface
  public interface Repairs {
    Repairs NONE = (witness, candidate, score) -> {};

    /** The score is that between the witness and the candidate. */
    void witnessed(int witness, int candidate, float score);
  }

  private final OnHeapGraph graph;
  private final Witness rule;
  private final int maxDegree;
  private final PairScorer scorer;
  private final int[] edges;
  private final float[] scores;
  private final long[] edgeKeys;
  private final int[] earlierBits;
  private long[] candidateKeys = LongArrays.EMPTY_ARRAY;

  /** Creates a pruner that keeps at most the graph's budget of edges with each bit. */
  public Pruner(OnHeapGraph graph, Witness rule, PairScorer scorer) {
    this.graph = graph;
    this.rule = rule;
    maxDegree = graph.maxDegree();
    this.scorer = scorer;
    edges = new int[2 * maxDegree];
    scores = new float[edges.length];
    edgeKeys = new long[edges.length];
    earlierBits = new int[edges.length];
  }

  /**
   * Returns the edges that survive, nearest first.
   *
   * @param candidates distinct {@link Hit}s of other nodes against this one, best first
   */
  public int[] prune(int node, LongArrayList candidates, Repairs repairs) throws IOException {
    return prune(node, candidates, candidate -> 0, repairs);
  }

  /**
   * The same, for a node that was pruned before. Two edges that shared a bit then need not be
   * scored again.
   *
   * @param bitsBefore gives the bits that the last pruning left to a candidate
   */
  public int[] prune(
      int node, LongArrayList candidates, IntUnaryOperator bitsBefore, Repairs repairs)
      throws IOException {
    // In a loop of their own, these cache misses overlap.
    candidateKeys = LongArrays.grow(candidateKeys, candidates.size(), 0);
    for (int c = 0; c < candidates.size(); c++) {
      candidateKeys[c] = graph.key(Hit.id(candidates.getLong(c)));
    }
    long key = graph.key(node);
    int count = 0;
    int within = 0;
    int contains = 0;
    for (int c = 0; c < candidates.size(); c++) {
      int candidate = Hit.id(candidates.getLong(c));
      float score = Hit.score(candidates.getLong(c));
      long candidateKey = candidateKeys[c];
      int before = bitsBefore.applyAsInt(candidate);
      int bits =
          (within < maxDegree ? Edge.WITHIN : 0) | (contains < maxDegree ? Edge.CONTAINS : 0);

      for (int w = 0; w < count && bits != 0; w++) {
        int covers = rule.covers(key, candidateKey, edgeKeys[w]);
        int covered = bits & edges[w] & covers;
        if (covered != 0 && (covers & before & earlierBits[w]) == 0) {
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
        earlierBits[count] = before;
        edgeKeys[count++] = candidateKey;
        within += bits & Edge.WITHIN;
        contains += bits / Edge.CONTAINS;
      }
    }
    return Arrays.copyOf(edges, count);
  }
}
