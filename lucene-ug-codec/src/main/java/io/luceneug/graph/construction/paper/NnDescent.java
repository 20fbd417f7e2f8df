package io.luceneug.graph.construction.paper;

import io.luceneug.graph.PairScorer;
import io.luceneug.graph.construction.Workers;
import io.luceneug.graph.construction.paper.Pools.Proposals;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Approximates every node's nearest neighbours by NN-descent (Dong, Charikar and Li, 2011): from
 * random neighbours, each round introduces a node's neighbours to each other.
 */
final class NnDescent {
  /** The neighbours of each kind that meet in a round. A round's cost grows with its square. */
  private static final int SAMPLE = 12;

  /** The descent ends when a round replaces less than this share of the neighbours. */
  private static final double SETTLED = 0.01;

  private static final int MAX_ROUNDS = 32;
  private static final long SEED = 42;

  private final int size;
  private final int neighbors;
  private final Workers workers;
  private final NearestPools pools;

  private NnDescent(int size, int neighbors, Workers workers) {
    this.size = size;
    this.neighbors = neighbors;
    this.workers = workers;
    pools = new NearestPools(size, neighbors);
  }

  /** Returns about the nearest {@code neighbors} of each of {@code size} nodes. */
  static NearestPools run(int size, int neighbors, Workers workers) throws IOException {
    NnDescent descent = new NnDescent(size, neighbors, workers);
    descent.pools.fill(workers, IntStream.range(0, size).toArray(), descent::seed);
    SplittableRandom random = new SplittableRandom(SEED);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (descent.round(random) <= SETTLED * size * neighbors) {
        break;
      }
    }
    return descent.pools;
  }

  private void seed(int worker, int node, Proposals proposals) throws IOException {
    IntStream steps =
        size - 1 <= neighbors
            ? IntStream.range(1, size)
            : new SplittableRandom(SEED + node).ints(2 * SAMPLE, 1, size);
    int[] others = steps.map(step -> (node + step) % size).toArray();
    float[] scores = new float[others.length];
    workers.scorer(worker).score(node, others, scores, others.length);
    for (int i = 0; i < others.length; i++) {
      proposals.add(node, others[i], scores[i]);
    }
  }

  /** Returns the number of neighbours that the round found. */
  private long round(SplittableRandom random) throws IOException {
    int[][] old = new int[size][];
    int[][] fresh = new int[size][];
    workers.forEach(
        size,
        (worker, node) -> {
          old[node] = pools.visited(node, SAMPLE);
          fresh[node] = pools.visit(node, SAMPLE);
        });
    int[][] oldReversed = reversed(old, random);
    int[][] freshReversed = reversed(fresh, random);
    return pools.fill(
        workers,
        pools.orderByNearness(),
        (worker, node, proposals) -> {
          IntArrayList guests = new IntArrayList(4 * SAMPLE);
          invite(guests, fresh[node], freshReversed[node]);
          int freshGuests = guests.size();
          invite(guests, old[node], oldReversed[node]);
          introduce(guests, freshGuests, workers.scorer(worker), proposals);
        });
  }

  /** Returns for each node a uniform sample of the nodes that list it. */
  private int[][] reversed(int[][] lists, SplittableRandom random) throws IOException {
    int[][] samples = new int[size][SAMPLE];
    int[] seen = new int[size];
    workers.onCaller(
        size,
        (worker, node) -> {
          for (int other : lists[node]) {
            int count = ++seen[other];
            int place = count <= SAMPLE ? count - 1 : random.nextInt(count);
            if (place < SAMPLE) {
              samples[other][place] = node;
            }
          }
        });
    Arrays.setAll(samples, node -> Arrays.copyOf(samples[node], Math.min(SAMPLE, seen[node])));
    return samples;
  }

  private static void invite(IntArrayList guests, int[]... lists) {
    for (int[] list : lists) {
      for (int node : list) {
        if (!guests.contains(node)) {
          guests.add(node);
        }
      }
    }
  }

  /** Proposes to each other every pair of guests that includes one of the first, fresh ones. */
  private static void introduce(
      IntArrayList guests, int freshGuests, PairScorer scorer, Proposals proposals)
      throws IOException {
    int[] nodes = new int[guests.size()];
    Arrays.setAll(nodes, i -> guests.getInt(nodes.length - 1 - i));
    int old = nodes.length - freshGuests;
    float[][] scores = new float[nodes.length][];
    scorer.prefetch(nodes, nodes.length);
    for (int i = old; i < nodes.length; i++) {
      scores[i] = new float[i];
      scorer.scoreCached(nodes[i], nodes, scores[i], i);
    }
    // One pool after another, so that each is fetched once.
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; i >= old && j < i; j++) {
        proposals.add(nodes[i], nodes[j], scores[i][j]);
      }
      for (int j = Math.max(old, i + 1); j < nodes.length; j++) {
        proposals.add(nodes[i], nodes[j], scores[j][i]);
      }
    }
  }
}
