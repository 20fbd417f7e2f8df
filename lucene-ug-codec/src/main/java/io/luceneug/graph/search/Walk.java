package io.luceneug.graph.search;

import io.luceneug.graph.Hit;
import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.keys.Window;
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
  /** Room for a typical walk, so that nothing grows during one. */
  private static final int EXPECTED_NODES = 512;

  private static final int EXPECTED_NODES_IF_NARROW = 64;

  /**
   * The most nodes expanded together. Their cache misses overlap, at the price of a few vectors
   * that a strictly best-first walk would not have scored; a narrow beam affords fewer.
   */
  private static final int MAX_STEP = 3;

  private static final int BEAM_PER_STEP = 8;

  /** Edges followed from each node, and one more for each few places in the beam. */
  private static final int MIN_FAN_OUT = 12;

  private static final int BEAM_PER_FAN_OUT = 4;

  private final Layer layer;
  private final NodeScorer scorer;
  private final Budget budget;
  private final IntOpenHashSet visited;

  /** The scored nodes that have entered the frontier. */
  private final LongArrayList pursued;

  /** The other scored nodes, which a wider beam may yet want. */
  private final LongArrayList deferred;

  private final NeighborQueue frontier;
  private final int[] step = new int[MAX_STEP];
  private final int[] neighbors;
  private int[] batch = new int[64];
  private float[] scores = new float[batch.length];
  private Window window;
  private boolean stopped;

  public Walk(Layer layer, Window window, NodeScorer scorer, Budget budget) {
    this(layer, window, scorer, budget, EXPECTED_NODES);
  }

  private Walk(Layer layer, Window window, NodeScorer scorer, Budget budget, int expectedNodes) {
    this.layer = layer;
    this.window = window;
    this.scorer = scorer;
    this.budget = budget;
    visited = new IntOpenHashSet(2 * expectedNodes, 0.5f);
    pursued = new LongArrayList(expectedNodes / 4);
    deferred = new LongArrayList(expectedNodes);
    frontier = new NeighborQueue(expectedNodes / 4, true);
    neighbors = new int[layer.maxEdges()];
  }

  /** Creates a walk that allocates little, for a beam of a few nodes. */
  static Walk narrow(Layer layer, Window window, NodeScorer scorer, Budget budget) {
    return new Walk(layer, window, scorer, budget, EXPECTED_NODES_IF_NARROW);
  }

  /** Forgets everything, and moves to another window. */
  public void restart(Window window) {
    this.window = window;
    visited.clear();
    pursued.clear();
    deferred.clear();
    frontier.clear();
  }

  /** Scores entry points, which the window must admit. */
  public void enter(int[] nodes) throws IOException {
    int count = score(addUnvisited(nodes, nodes.length, 0));
    for (int i = 0; i < count; i++) {
      deferred.add(Hit.of(batch[i], scores[i]));
    }
  }

  /** Adds an entry point whose score is known. */
  public void enter(long hit) {
    if (visited.add(Hit.id(hit))) {
      deferred.add(hit);
    }
  }

  /**
   * Offers the sink all nodes scored so far, then walks until none is left that could improve it.
   * It follows only a node's first matching edges: the later ones exist for narrower windows and
   * seldom pay in this one. A wide beam asks for thoroughness, and follows more.
   *
   * @param beamWidth about how many nodes the sink keeps
   */
  public void run(HitSink sink, int beamWidth) throws IOException {
    run(sink, beamWidth, MIN_FAN_OUT + beamWidth / BEAM_PER_FAN_OUT);
  }

  /** Runs the walk, following at most {@code fanOut} edges from each node. */
  public void run(HitSink sink, int beamWidth, int fanOut) throws IOException {
    int stepSize = Math.min(MAX_STEP, 1 + beamWidth / BEAM_PER_STEP);
    float floor = resume(sink);
    while (!stopped && worthExpanding(floor)) {
      int count = score(expand(floor, stepSize, fanOut));
      for (int i = 0; i < count; i++) {
        long hit = Hit.of(batch[i], scores[i]);
        if (scores[i] > floor && pursue(sink, hit)) {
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

  private boolean worthExpanding(float floor) {
    return frontier.size() > 0 && frontier.topScore() >= floor;
  }

  /**
   * Puts the new neighbours of the frontier's best nodes in the batch, and returns their number.
   */
  private int expand(float floor, int stepSize, int fanOut) throws IOException {
    int expanding = 0;
    while (expanding < stepSize && worthExpanding(floor)) {
      step[expanding++] = frontier.pop();
    }
    layer.prefetch(step, expanding);
    int size = 0;
    for (int i = 0; i < expanding; i++) {
      size = addUnvisited(neighbors, layer.neighbors(step[i], window, fanOut, neighbors), size);
    }
    return size;
  }

  /** Adds the new nodes to a batch of the given size, and returns its new size. */
  private int addUnvisited(int[] nodes, int count, int batchSize) {
    int size = batchSize;
    if (batch.length < size + count) {
      batch = ArrayUtil.grow(batch, size + count);
      scores = new float[batch.length];
    }
    for (int i = 0; i < count; i++) {
      if (visited.add(nodes[i])) {
        batch[size++] = nodes[i];
      }
    }
    return size;
  }

  /** Scores as much of the batch as the budget allows, and returns how much that was. */
  private int score(int batchSize) throws IOException {
    int granted = budget.grant(batchSize);
    stopped |= granted < batchSize;
    if (granted > 0) {
      scorer.score(batch, scores, granted);
    }
    return granted;
  }

  /** Offers a node, and puts it in the frontier unless the sink declines. */
  private boolean pursue(HitSink sink, long hit) throws IOException {
    if (!sink.offer(Hit.id(hit), Hit.score(hit))) {
      return false;
    }
    frontier.add(Hit.id(hit), Hit.score(hit));
    pursued.add(hit);
    return true;
  }

  /**
   * Offers the scored nodes, latest first: those tend to be the best, and raise the floor soonest.
   */
  private float resume(HitSink sink) throws IOException {
    float floor = sink.floor();
    for (int i = pursued.size() - 1; i >= 0; i--) {
      long hit = pursued.getLong(i);
      if (Hit.score(hit) > floor) {
        sink.offer(Hit.id(hit), Hit.score(hit));
        floor = sink.floor();
      }
    }
    for (int i = deferred.size() - 1; i >= 0; i--) {
      long hit = deferred.getLong(i);
      if (Hit.score(hit) > floor && pursue(sink, hit)) {
        floor = sink.floor();
        deferred.set(i, deferred.topLong());
        deferred.popLong();
      }
    }
    return floor;
  }
}
