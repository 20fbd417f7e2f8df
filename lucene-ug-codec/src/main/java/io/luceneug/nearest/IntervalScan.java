package io.luceneug.nearest;

import io.luceneug.codes.estimate.Estimates;
import io.luceneug.codes.estimate.PreparedTarget;
import io.luceneug.codes.estimate.SlicedEstimator;
import io.luceneug.codes.kernel.AdderPlan;
import io.luceneug.keys.Cells;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import io.luceneug.match.Layout;
import io.luceneug.match.Source;
import io.luceneug.partition.Runs;
import io.luceneug.plan.Batches;
import java.io.IOException;
import java.util.Objects;

/**
 * Scans the 1-bit codes of all of a region's matches. They lie in a key tree's order, so a window
 * is a few stretches of them in each partition. Only a node whose code could be a hit has its key
 * and its document checked.
 */
final class IntervalScan implements OneBitStage.Slots {
  private static final int SLOTS = AdderPlan.SLOTS;
  private static final int MAX_BLOCKS = Batches.SLOTS / SLOTS;

  private final Source source;
  private final Runs runs;
  private final PreparedTarget target;
  private final SlicedEstimator estimator;
  private final OneBitStage oneBit;
  private final Workspace workspace;
  private final Estimates estimates;
  private final int[] blocks = new int[MAX_BLOCKS];

  /** For each block, a bit for every eight slots that the region may not admit all of. */
  private final long[] uncertain = new long[MAX_BLOCKS];

  private int blockCount;

  /** The slots before this are in a run, or have been ruled out. */
  private int decided;

  IntervalScan(FineCodeStage next) {
    source = next.source;
    workspace = next.workspace;
    Layout.Sliced codes = Objects.requireNonNull(source.candidates().layout().slicedCodes());
    runs = codes.runs();
    target = Objects.requireNonNull(source.scorers().target());
    estimator = new SlicedEstimator(codes.blocks(), target, next.roundings);
    oneBit = new OneBitStage(next, estimator.errors(), this);
    estimates = workspace.estimates;
    estimates.reserve(MAX_BLOCKS * SLOTS);
  }

  /** Returns the stage that has the deferred estimates, and has yet to be finished. */
  OneBitStage run() throws IOException {
    for (int run = 0; run < runs.count(); run++) {
      KeyIndex keys = runs.keys(run);
      int first = runs.firstSlot(run);
      if (!Cells.forEachRun(
          keys,
          KeyTree.depthOfCells(keys.size(), Batches.LEAST_CELL),
          source.candidates().region(),
          (from, to, certain) -> scan(first + from, first + to, certain))) {
        return oneBit;
      }
    }
    select();
    return oneBit;
  }

  private boolean scan(int from, int to, boolean certain) throws IOException {
    for (int position = from; position < to; ) {
      int block = position / SLOTS;
      int first = position % SLOTS;
      int count = Math.min(to - position, SLOTS - first);
      if (source.budget().isSpent()) {
        return false;
      }
      source.work().codes += count;

      if (blockCount == 0 || blocks[blockCount - 1] != block) {
        if (blockCount == blocks.length && !select()) {
          return false;
        }
        estimator.estimate(
            block,
            workspace.buffer(estimator.bufferBytes()),
            estimates.values,
            estimates.scales,
            blockCount * SLOTS);
        uncertain[blockCount] = 0;
        blocks[blockCount++] = block;
      }
      int slot = (blockCount - 1) * SLOTS + first;
      estimates.ruleOut(decided, slot);
      decided = slot + count;
      if (!certain) {
        uncertain[blockCount - 1] |=
            -1L << (first >>> 3) & -1L >>> (63 - ((first + count - 1) >>> 3));
      }
      position += count;
    }
    return true;
  }

  private boolean select() throws IOException {
    int count = decided;
    blockCount = 0;
    decided = 0;
    return oneBit.select(count, target.squaredLength());
  }

  @Override
  public int idOf(int slot) {
    int isUncertain = (int) (uncertain[slot / SLOTS] >>> (slot % SLOTS >>> 3)) & 1;
    return (blocks[slot / SLOTS] * SLOTS + slot % SLOTS) ^ -isUncertain;
  }

  @Override
  public int nodeOf(int position) throws IOException {
    return runs.nodeAt(position);
  }

  @Override
  public long keyOf(int position) throws IOException {
    return runs.keyAt(position);
  }
}
