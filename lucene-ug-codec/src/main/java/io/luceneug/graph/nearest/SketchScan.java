package io.luceneug.graph.nearest;

import io.luceneug.codes.SketchEstimator;
import io.luceneug.codes.kernel.SketchPlan;
import io.luceneug.graph.Layer;
import io.luceneug.graph.search.Budget;
import io.luceneug.graph.search.HitSink;
import io.luceneug.keys.Cells;
import io.luceneug.keys.KeyTree;
import io.luceneug.keys.Region;
import java.io.IOException;
import java.util.Arrays;

/**
 * Scans the sketches of a window's matches. They lie in the key tree's order, so the window is a
 * few runs of them. Only a node whose sketch could be a hit has its key and its document checked.
 */
final class SketchScan implements Cells.RunVisitor {
  /** Blocks that are sifted together. More find a good floor sooner, and outgrow the cache. */
  private static final int MAX_BLOCKS = 8;

  private static final int SLOTS = SketchPlan.SLOTS;

  /** Telling smaller cells apart costs more than checking the keys of their candidates. */
  private static final int LEAST_CELL = 128;

  /** Sketches rank coarsely, so it takes the best few for each hit to find a good floor. */
  private static final int FIRST_PER_HIT = 3;

  private static final int AFFORDABLE_PER_HIT = 12;

  private final Candidates candidates;
  private final SketchEstimator sketches;
  private final Rescorer rescorer;
  private final Budget budget;
  private final HitSink sink;
  private final Pass pass;
  private final Sieve sieve;
  private final byte[] buffer;
  private final int[] blocks;

  /** For each block, a bit for every eight slots of which the window may refuse some. */
  private final long[] doubts;

  private int blockCount;

  /** The slots before this are in a run, or have been ruled out. */
  private int decided;

  SketchScan(Candidates candidates, Scorers scorers, Budget budget, HitSink sink, Pass pass)
      throws IOException {
    this.candidates = candidates;
    this.budget = budget;
    this.sink = sink;
    this.pass = pass;
    sketches = scorers.sketches();
    rescorer = new Rescorer(scorers, budget, sink, pass);
    blocks = new int[Math.min(MAX_BLOCKS, 4 + candidates.matches().estimate() / SLOTS)];
    doubts = new long[blocks.length];
    buffer = pass.workspace().block(sketches.bufferBytes());
    sieve = pass.workspace().sketches;
    sieve.reserve(blocks.length * SLOTS);
  }

  void run() throws IOException {
    Layer layer = candidates.layer();
    int depth = KeyTree.depthOfCells(layer.size(), LEAST_CELL);
    if (Cells.forEachRun(layer, depth, candidates.matches().region(), this)) {
      sift();
    }
  }

  @Override
  public boolean visit(int from, int to, boolean certain) throws IOException {
    for (int position = from; position < to; ) {
      int block = position / SLOTS;
      int first = position % SLOTS;
      int count = Math.min(to - position, SLOTS - first);
      if (budget.grant(count) < count) {
        return false;
      }
      if (blockCount == 0 || blocks[blockCount - 1] != block) {
        if (blockCount == blocks.length && !sift()) {
          return false;
        }
        sketches.estimate(block, buffer, sieve.estimates, sieve.scales, blockCount * SLOTS);
        doubts[blockCount] = 0;
        blocks[blockCount++] = block;
      }
      int slot = (blockCount - 1) * SLOTS + first;
      Arrays.fill(sieve.estimates, decided, slot, Sieve.NEVER);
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
    // A filter refuses most of the best, at little cost.
    double hits =
        (double) pass.hits() * candidates.matches().estimate() / Math.max(1, candidates.count());
    return sieve.sift(
        count,
        sketches,
        pass.confidence(),
        sink,
        (int) (FIRST_PER_HIT * Math.max(hits, pass.hits())),
        (long) (AFFORDABLE_PER_HIT * hits),
        this::rescore);
  }

  private boolean rescore(int[] slots, int count) throws IOException {
    Layer layer = candidates.layer();
    Region region = candidates.matches().region();
    int admitted = 0;
    for (int i = 0; i < count; i++) {
      int block = slots[i] / SLOTS;
      int slot = slots[i] % SLOTS;
      int node = layer.nodeAt(blocks[block] * SLOTS + slot);
      slots[admitted] = node;
      admitted += (doubts[block] >>> (slot >>> 3) & 1) == 0 ? 1 : region.admitted(layer.key(node));
    }
    return rescorer.offer(slots, candidates.keepAccepted(slots, admitted));
  }
}
