package io.luceneug.graph.build;

import io.luceneug.graph.Hit;
import io.luceneug.graph.PairScorer;
import io.luceneug.keys.KeyTree;
import java.io.IOException;
import java.util.Arrays;

/**
 * Numbers a field's vectors as nodes, so that those which one search reads lie together: by their
 * cell of the key tree, and inside a cell by nearness.
 */
public final class Numbering {
  /** Larger cells keep near vectors closer, but tell less about which nodes a window admits. */
  private static final int LEAST_CELL = 2048;

  /** Judging more cells would cost a search more than it saves. */
  private static final int MAX_CELL_DEPTH = 8;

  /** The rows of this many nodes share a page of memory, and need no finer order. */
  private static final int LEAST_SPLIT = 32;

  private final KeyTree tree;
  private final int[] ords;
  private final int[] nodes;
  private final int cellDepth;

  private Numbering(KeyTree byOrd, int[] ords, int cellDepth) {
    this.ords = ords;
    this.cellDepth = cellDepth;
    nodes = new int[ords.length];
    for (int node = 0; node < ords.length; node++) {
      nodes[ords[node]] = node;
    }
    tree = byOrd.renumbered(nodes);
  }

  /** Numbers the vectors in the key tree's order, which is all that a scan needs. */
  public static Numbering byKey(long[] keys) {
    KeyTree tree = new KeyTree(keys);
    return new Numbering(tree, order(tree), 0);
  }

  /** Numbers the vectors for a graph. The workers score ordinals. */
  public static Numbering byCellAndNearness(long[] keys, Workers workers) throws IOException {
    KeyTree tree = new KeyTree(keys);
    int[] ords = order(tree);
    int depth = Math.min(MAX_CELL_DEPTH, KeyTree.depthOfCells(keys.length, LEAST_CELL));
    workers.forEach(
        1 << depth,
        (worker, cell) ->
            arrange(
                ords,
                KeyTree.position(ords.length, depth, cell),
                KeyTree.position(ords.length, depth, cell + 1),
                workers.scorer(worker)));
    return new Numbering(tree, ords, depth);
  }

  /** Returns the key tree, over nodes. */
  public KeyTree tree() {
    return tree;
  }

  /** Returns each node's ordinal. */
  public int[] ords() {
    return ords;
  }

  /** Returns each ordinal's node. */
  public int[] nodes() {
    return nodes;
  }

  /** Returns a depth at which each cell's nodes are numbered as its positions are. */
  public int cellDepth() {
    return cellDepth;
  }

  private static int[] order(KeyTree tree) {
    int[] order = new int[tree.size()];
    Arrays.setAll(order, tree::nodeAt);
    return order;
  }

  /** Halves a range again and again, by which of two of its vectors each is nearer to. */
  private static void arrange(int[] ords, int from, int to, PairScorer scorer) throws IOException {
    int size = to - from;
    if (size < LEAST_SPLIT) {
      return;
    }
    int[] range = Arrays.copyOfRange(ords, from, to);
    float[] toOne = new float[size];
    float[] toOther = new float[size];
    scorer.score(range[size / 2], range, toOne, size);
    int farthest = 0;
    for (int i = 1; i < size; i++) {
      farthest = toOne[i] < toOne[farthest] ? i : farthest;
    }
    scorer.score(range[farthest], range, toOther, size);
    long[] sorted = new long[size];
    Arrays.setAll(sorted, i -> Hit.of(range[i], toOne[i] - toOther[i]));
    Arrays.sort(sorted);
    for (int i = 0; i < size; i++) {
      ords[from + i] = Hit.id(sorted[i]);
    }
    arrange(ords, from, from + size / 2, scorer);
    arrange(ords, from + size / 2, to, scorer);
  }
}
