package io.luceneug.graph;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.hnsw.NeighborQueue;

/**
 * A best-first search among the nodes that a window admits: the paper's Algorithm 4, except that a
 * node counts as visited only once an edge with the right bit has led to it.
 *
 * <p>A walk remembers what it scored, so it can {@link #run} again with a wider beam and pay only
 * for the new nodes.
 */
public final class Walk {
  /** Room for a typical search, so that nothing grows during one. */
  private static final int EXPECTED_NODES = 512;

  private final Layer layer;
  private final NodeScorer scorer;
  private final Budget budget;
  private final IntOpenHashSet visited;
  private final LongArrayList scored;

  /** Scored nodes that are neither expanded nor in the frontier. */
  private final LongArrayList deferred;

  private final NeighborQueue frontier;
  private int[] batch;
  private float[] scores;
  private Window window;
  private boolean stopped;

  public Walk(Layer layer, Window window, NodeScorer scorer, Budget budget) {
    this(layer, window, scorer, budget, EXPECTED_NODES);
  }

  Walk(Layer layer, Window window, NodeScorer scorer, Budget budget, int expectedNodes) {
    this.layer = layer;
    this.window = window;
    this.scorer = scorer;
    this.budget = budget;
    visited = new IntOpenHashSet(expectedNodes, 0.5f);
    scored = new LongArrayList(expectedNodes);
    deferred = new LongArrayList(expectedNodes);
    frontier = new NeighborQueue(expectedNodes / 4, true);
    batch = new int[layer.maxEdges()];
    scores = new float[batch.length];
  }

  /**
   * Returns how many of a node's matching edges to follow. The later ones exist for narrower
   * windows and seldom pay in this one; a wide beam asks for thoroughness and follows more.
   */
  public static int fanOut(int beamWidth) {
    return Tune.FAN + beamWidth / Tune.FANDIV;
  }

  /** Forgets everything, and moves to another window. */
  void restart(Window window) {
    this.window = window;
    visited.clear();
    scored.clear();
    deferred.clear();
    frontier.clear();
  }

  /** Scores entry points, which the window must admit. */
  public void enter(int[] nodes) throws IOException {
    batch = ArrayUtil.growNoCopy(batch, nodes.length);
    scores = ArrayUtil.grow(scores, nodes.length);
    System.arraycopy(nodes, 0, batch, 0, nodes.length);
    int count = score(keepUnvisited(nodes.length));
    for (int i = 0; i < count; i++) {
      remember(Hit.of(batch[i], scores[i]));
    }
  }

  /** Adds an entry point whose score is known. */
  void enter(long hit) {
    if (visited.add(Hit.id(hit))) {
      remember(hit);
    }
  }

  /**
   * Offers the sink all nodes scored so far, then walks until none is left that could improve it.
   */
  public void run(HitSink sink, int fanOut) throws IOException {
    float floor = resume(sink);
    while (!stopped && frontier.size() > 0 && frontier.topScore() >= floor) {
      int count = keepUnvisited(layer.neighbors(frontier.pop(), window, fanOut, batch));
      if (frontier.size() > 0) {
        // The runner-up is usually expanded next: its edges arrive while this batch is scored.
        layer.prefetch(frontier.topNode());
      }
      count = score(count);
      for (int i = 0; i < count; i++) {
        float score = scores[i];
        long hit = Hit.of(batch[i], score);
        scored.add(hit);
        if (score > floor && sink.offer(batch[i], score)) {
          frontier.add(batch[i], score);
          floor = sink.floor();
        } else {
          deferred.add(hit);
        }
      }
    }
  }

  /** Returns whether the budget ended the walk. */
  public boolean stopped() {
    return stopped;
  }

  public boolean visited(int node) {
    return visited.contains(node);
  }

  private void remember(long hit) {
    scored.add(hit);
    deferred.add(hit);
  }

  private float resume(HitSink sink) throws IOException {
    float floor = sink.floor();
    // The latest nodes tend to be the best, and raise the floor soonest.
    for (int i = scored.size() - 1; i >= 0; i--) {
      long hit = scored.getLong(i);
      if (Hit.score(hit) > floor) {
        sink.offer(Hit.id(hit), Hit.score(hit));
        floor = sink.floor();
      }
    }
    int kept = 0;
    for (int i = 0; i < deferred.size(); i++) {
      long hit = deferred.getLong(i);
      if (Hit.score(hit) >= floor) {
        frontier.add(Hit.id(hit), Hit.score(hit));
      } else {
        deferred.set(kept++, hit);
      }
    }
    deferred.size(kept);
    return floor;
  }

  /** Moves the batch's new nodes to its front, and returns their number. */
  private int keepUnvisited(int count) throws IOException {
    int fresh = 0;
    for (int i = 0; i < count; i++) {
      int node = batch[i];
      if (visited.add(node)) {
        batch[fresh++] = node;
      }
    }
    return fresh;
  }

  /** Scores as much of the batch as the budget allows, and returns how much that was. */
  private int score(int fresh) throws IOException {
    int granted = budget.grant(fresh);
    stopped |= granted < fresh;
    if (granted > 0) {
      scorer.score(batch, scores, granted);
    }
    return granted;
  }
}
