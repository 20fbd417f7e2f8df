package io.luceneug.nearest;

import io.luceneug.codes.Closeness;
import io.luceneug.codes.Estimates;
import io.luceneug.codes.SlicedEstimator;
import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.keys.Cells;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import io.luceneug.nearest.source.Source;
import java.io.IOException;
import java.util.Objects;

/**
 * Scans the 1-bit codes of all of a region's matches. They lie in the key tree's order, so a window
 * is a few runs of them. Only a node whose code could be a hit has its key and its document
 * checked.
 */
final class IntervalScan implements Cells.RunVisitor, Sieve.Slots {
  /** Blocks that are sifted together. More find a good floor sooner, and outgrow the cache. */
  private static final int MAX_BLOCKS = 8;

  private static final int SLOTS = AdderPlan.SLOTS;

  /** Telling smaller cells apart costs more than checking the keys of their candidates. */
  private static final int LEAST_CELL = 128;

  private final Source source;
  private final KeyIndex keys;
  private final Closeness closeness;
  private final SlicedEstimator estimator;
  private final Sieve sieve;
  private final Workspace workspace;
  private final Estimates estimates;
  private final int[] blocks = new int[MAX_BLOCKS];

  /** For each block, a bit for every eight slots of which the region may refuse some. */
  private final long[] doubts = new long[MAX_BLOCKS];

  private int blockCount;

  /** The slots before this are in a run, or have been ruled out. */
  private int decided;

  IntervalScan(Source source, SecondLook look, StopRule rule, Workspace workspace)
      throws IOException {
    this.source = source;
    this.workspace = workspace;
    keys = source.candidates().layout().keys();
    closeness = Objects.requireNonNull(source.scorers().closeness());
    estimator = new SlicedEstimator(source.candidates().layout().slicedCodes(), closeness);
    sieve = new Sieve(source, estimator.errors(), this, look, rule, workspace);
    estimates = workspace.estimates;
    estimates.reserve(MAX_BLOCKS * SLOTS);
  }

  /** Returns the sieve, which has yet to be finished. */
  Sieve run() throws IOException {
    int depth = KeyTree.depthOfCells(keys.size(), LEAST_CELL);
    if (Cells.forEachRun(keys, depth, source.candidates().region(), this)) {
      sift();
    }
    return sieve;
  }

  @Override
  public boolean visit(int from, int to, boolean certain) throws IOException {
    for (int position = from; position < to; ) {
      int block = position / SLOTS;
      int first = position % SLOTS;
      int count = Math.min(to - position, SLOTS - first);
      if (source.budget().isSpent()) {
        return false;
      }
      source.work().codes += count;
      if (blockCount == 0 || blocks[blockCount - 1] != block) {
        if (blockCount == blocks.length && !sift()) {
          return false;
        }
        estimator.estimate(
            block,
            workspace.buffer(estimator.bufferBytes()),
            estimates.values,
            estimates.scales,
            blockCount * SLOTS);
        doubts[blockCount] = 0;
        blocks[blockCount++] = block;
      }
      int slot = (blockCount - 1) * SLOTS + first;
      estimates.ruleOut(decided, slot);
      decided = slot + count;
      if (!certain) {
        doubts[blockCount - 1] |= -1L << (first >>> 3) & -1L >>> (63 - ((first + count - 1) >>> 3));
      }
      position += count;
    }
    return true;
  }

  private boolean sift() throws IOException {
    int count = decided;
    blockCount = 0;
    decided = 0;
    return sieve.sift(count, closeness.squaredLength());
  }

  @Override
  public int idOf(int slot) {
    int doubt = (int) (doubts[slot / SLOTS] >>> (slot % SLOTS >>> 3)) & 1;
    return (blocks[slot / SLOTS] * SLOTS + slot % SLOTS) ^ -doubt;
  }

  @Override
  public int nodeOf(int position) throws IOException {
    return keys.nodeAt(position);
  }
}
