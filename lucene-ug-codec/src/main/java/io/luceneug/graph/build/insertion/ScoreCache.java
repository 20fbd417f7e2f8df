package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Hit;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.build.Witness;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;

/** The scores against one node, each computed once however many walks ask for it. */
final class ScoreCache implements NodeScorer {
  private static final int ABSENT = Float.floatToRawIntBits(Float.NaN);

  private final PairScorer scorer;
  private final Int2IntOpenHashMap scores = new Int2IntOpenHashMap(2048, 0.5f);
  private final LongArrayList hits = new LongArrayList();
  private int[] missing = new int[0];
  private int[] places = new int[0];
  private float[] computed = new float[0];
  private int from;
  private float ownScore;

  ScoreCache(PairScorer scorer) {
    this.scorer = scorer;
    scores.defaultReturnValue(ABSENT);
  }

  void reset(int from) throws IOException {
    this.from = from;
    ownScore = scorer.score(from, from);
    scores.clear();
    hits.clear();
  }

  /** Returns whether a score is the node's own, as that of a copy of its vector is. */
  boolean isCopy(float score) {
    return Witness.tied(score, ownScore);
  }

  /** Returns every {@link Hit} scored since the reset. */
  LongArrayList hits() {
    return hits;
  }

  /** Returns a node's score, or NaN if it has not been computed. */
  float peek(int node) {
    return Float.intBitsToFloat(scores.get(node));
  }

  @Override
  public void score(int[] nodes, float[] out, int count) throws IOException {
    if (missing.length < count) {
      missing = new int[2 * count];
      places = new int[missing.length];
      computed = new float[missing.length];
    }
    int misses = 0;
    for (int i = 0; i < count; i++) {
      out[i] = peek(nodes[i]);
      if (Float.isNaN(out[i])) {
        missing[misses] = nodes[i];
        places[misses++] = i;
      }
    }
    scorer.score(from, missing, computed, misses);
    for (int i = 0; i < misses; i++) {
      out[places[i]] = computed[i];
      scores.put(missing[i], Float.floatToRawIntBits(computed[i]));
      hits.add(Hit.of(missing[i], computed[i]));
    }
  }
}
