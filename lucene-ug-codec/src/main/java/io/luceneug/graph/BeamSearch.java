package io.luceneug.graph;

import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Region;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.LongHeap;
import org.apache.lucene.util.hnsw.NeighborQueue;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search among the nodes that a region admits: the paper's Algorithm 4, except that a
 * node counts as visited only once an edge with the right bit has led to it. It needs nothing but
 * the graph and the full vectors.
 */
public final class BeamSearch {
  private final Graph graph;
  private final KeyIndex keys;
  private final Region region;
  private final int bits;
  private final NodeScorer scorer;
  private final Budget budget;
  private long edgesFollowed;

  /** Prepares to follow the edges that have any of the bits. */
  public BeamSearch(
      Graph graph, KeyIndex keys, Region region, int bits, NodeScorer scorer, Budget budget) {
    this.graph = graph;
    this.keys = keys;
    this.region = region;
    this.bits = bits;
    this.scorer = scorer;
    this.budget = budget;
  }

  /**
   * Returns the best {@link Hit}s that it meets, best first.
   *
   * @param entries matches to start from
   * @param accepted the nodes that may be hits; the search passes through the others
   */
  public long[] run(int[] entries, int width, @Nullable NodeFilter accepted) throws IOException {
    IntOpenHashSet visited = new IntOpenHashSet(entries);
    NeighborQueue frontier = new NeighborQueue(width, true);
    LongHeap beam = new LongHeap(width);
    int[] edges = new int[graph.maxEdges()];
    int[] batch = Arrays.copyOf(entries, Math.max(entries.length, edges.length));
    float[] scores = new float[batch.length];
    float minScore = Float.NEGATIVE_INFINITY;
    for (int size = entries.length; ; ) {
      int granted = budget.grant(size);
      scorer.score(batch, scores, granted);
      for (int i = 0; i < granted; i++) {
        if (scores[i] > minScore) {
          frontier.add(batch[i], scores[i]);
          if (accepted == null || accepted.accepts(batch[i])) {
            beam.insertWithOverflow(Hit.of(batch[i], scores[i]));
            minScore = beam.size() == width ? Hit.score(beam.top()) : minScore;
          }
        }
      }
      if (granted < size || frontier.size() == 0 || frontier.topScore() < minScore) {
        break;
      }
      size = 0;
      for (int i = 0, count = graph.edges(frontier.pop(), edges); i < count; i++) {
        int target = Edge.target(edges[i]);
        if ((edges[i] & bits) != 0 && region.admits(keys.key(target))) {
          edgesFollowed++;
          batch[size] = target;
          size += visited.add(target) ? 1 : 0;
        }
      }
    }
    long[] hits = new long[beam.size()];
    for (int place = hits.length - 1; place >= 0; place--) {
      hits[place] = beam.pop();
    }
    return hits;
  }

  public long edgesFollowed() {
    return edgesFollowed;
  }
}
