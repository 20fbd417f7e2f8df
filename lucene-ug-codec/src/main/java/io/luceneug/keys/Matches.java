package io.luceneug.keys;

import io.luceneug.plan.Sampling;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/**
 * The nodes that a region admits, found by descending its {@link KeyTree} one depth at a time. The
 * descent goes only as far as each question needs, and samples a few of the nodes on the border. It
 * tests them all only to count or list them.
 */
public final class Matches {

  /** Receives nodes. */
  @FunctionalInterface
  public interface Visitor {
    /** Returns whether to go on. */
    boolean visit(int node) throws IOException;
  }

  private final KeyIndex keys;
  private final Region region;

  /** Pairs of a first position and a length. Every node in these runs matches. */
  private final IntArrayList runs = new IntArrayList(16);

  /** The positions of one leaf, or of a sample. */
  private final int[] batch = new int[Sampling.BORDER_KEYS];

  private int certain;

  /** The cells at {@link #depth} that the window's border crosses. */
  private IntArrayList border = new IntArrayList(32);

  private IntArrayList spare = new IntArrayList(32);
  private int uncertain;
  private int depth;

  /** How many sampled nodes the estimate goes by, or 0. */
  private int sampleSize;

  /**
   * The positions of the matches among {@link #sampleSize} nodes of the border, if it was sampled.
   */
  private final IntArrayList sampled = new IntArrayList();

  public Matches(KeyIndex keys, Region region) throws IOException {
    this.keys = keys;
    this.region = region;
    if (keys.size() > 0) {
      classify(0);
    }
    while (uncertain > Math.max(2L * certain, Sampling.TINY_BORDER)
        && border.size() <= Sampling.LONG_BORDER
        && !atLeaves()) {
      descend();
    }
    if (uncertain > Math.max(2L * certain, Sampling.SHORT_BORDER)) {
      sampleBorder();
    }
  }

  public Region region() {
    return region;
  }

  /** Returns the same matches, to be listed without sharpening this estimate. */
  public Matches copy() throws IOException {
    return new Matches(keys, region);
  }

  /**
   * Returns the number of matches to within a factor of about 1.5. It is 0 only if nothing matches,
   * and exact after {@link #count}.
   */
  public int estimate() throws IOException {
    while (uncertain > certain && sampled.size() < Sampling.LEAST_MATCHED) {
      descend();
      if ((atLeaves() || border.size() >= Sampling.ENDLESS_BORDER)
          && uncertain > Math.max(certain, 4 * Sampling.BORDER_KEYS)) {
        sampleBorder();
      }
    }
    return guess();
  }

  /**
   * Returns what is known of the number of matches, at no further cost. That may be several times
   * too many if they are few, but is 0 only if there are none.
   */
  public int guess() {
    // A sample without a match says only that there are few.
    return certain
        + (sampleSize > 0
            ? (int) ((long) uncertain * Math.max(1, 2 * sampled.size()) / (2L * sampleSize))
            : Math.ceilDiv(uncertain, 2));
  }

  /** Returns how many nodes listing the matches reads, at most. */
  public int listed() {
    return certain + uncertain;
  }

  /** Returns up to {@code count} distinct matches, spread evenly over the window. */
  public int[] sample(int count) throws IOException {
    int estimate = estimate();
    int fromBorder =
        sampled.isEmpty()
            ? 0
            : Math.min(sampled.size(), count - (int) ((long) count * certain / estimate));
    int fromRuns = Math.min(count - fromBorder, certain);
    int[] nodes = new int[fromRuns + fromBorder];
    for (int i = 0; i < fromBorder; i++) {
      nodes[fromRuns + i] = keys.nodeAt(sampled.getInt(i * sampled.size() / fromBorder));
    }
    int run = 0;
    long before = 0;
    for (int i = 0; i < fromRuns; i++) {
      long place = (2L * i + 1) * certain / (2L * fromRuns);
      while (place - before >= runs.getInt(run + 1)) {
        before += runs.getInt(run + 1);
        run += 2;
      }
      nodes[i] = keys.nodeAt(runs.getInt(run) + (int) (place - before));
    }
    return nodes;
  }

  /** Returns the exact number of matches. */
  public int count() throws IOException {
    while (!border.isEmpty()) {
      descend();
    }
    return certain;
  }

  /** Visits every match once, in no useful order, until the visitor declines. */
  public void forEach(Visitor visitor) throws IOException {
    count();
    for (int run = 0; run < runs.size(); run += 2) {
      int from = runs.getInt(run);
      int to = from + runs.getInt(run + 1);
      for (int position = from; position < to; position++) {
        if (!visitor.visit(keys.nodeAt(position))) {
          return;
        }
      }
    }
  }

  private boolean atLeaves() {
    return depth == KeyTree.depth(keys.size());
  }

  /** Samples the border's cells evenly. */
  private void sampleBorder() throws IOException {
    int cellSize = keys.size() >>> depth;
    sampleSize =
        border.size() < Sampling.ENDLESS_BORDER
            ? Sampling.BORDER_KEYS
            : border.size() / Sampling.BORDER_KEYS * Sampling.BORDER_KEYS;
    double stride = (double) border.size() * cellSize / sampleSize;
    for (int first = 0; first < sampleSize; first += Sampling.BORDER_KEYS) {
      for (int i = 0; i < Sampling.BORDER_KEYS; i++) {
        // Even samples could keep step with the even windows of a staircase.
        double offset =
            region instanceof KeyBox ? 0.5 : (HashCommon.mix(first + i + 1) >>> 16) / 65536.0;
        int place = (int) ((first + i + offset) * stride);
        batch[i] = position(border.getInt(place / cellSize)) + place % cellSize;
      }
      for (long admitted = admitted(Sampling.BORDER_KEYS);
          admitted != 0;
          admitted &= admitted - 1) {
        sampled.add(batch[Long.numberOfTrailingZeros(admitted)]);
      }
    }
  }

  private void descend() throws IOException {
    sampled.clear();
    sampleSize = 0;
    IntArrayList cells = border;
    border = spare;
    spare = cells;
    border.clear();
    uncertain = 0;
    if (atLeaves()) {
      for (int i = 0; i < cells.size(); i++) {
        testLeaf(cells.getInt(i));
      }
      return;
    }
    depth++;
    for (int i = 0; i < cells.size(); i++) {
      classify(2 * cells.getInt(i));
      classify(2 * cells.getInt(i) + 1);
    }
  }

  private void classify(int index) throws IOException {
    int cell = (1 << depth) + index;
    long low = keys.corner(2 * cell);
    long high = keys.corner(2 * cell + 1);
    if (region.admitsAny(low, high)) {
      int from = position(index);
      int length = position(index + 1) - from;
      if (region.admitsAll(low, high)) {
        addRun(from, length);
      } else {
        border.add(index);
        uncertain += length;
      }
    }
  }

  private void testLeaf(int index) throws IOException {
    int from = position(index);
    int length = position(index + 1) - from;
    for (int i = 0; i < length; i++) {
      batch[i] = from + i;
    }
    for (long admitted = admitted(length); admitted != 0; ) {
      int first = Long.numberOfTrailingZeros(admitted);
      int run = Long.numberOfTrailingZeros(~(admitted >>> first));
      addRun(from + first, run);
      admitted &= -1L << (first + run);
    }
  }

  /**
   * Returns a bit for each node of the batch that matches. With no branch, the cache misses
   * overlap.
   */
  private long admitted(int count) throws IOException {
    long mask = 0;
    for (int i = 0; i < count; i++) {
      mask |= (long) region.admitted(keys.keyAt(batch[i])) << i;
    }
    return mask;
  }

  private void addRun(int from, int length) {
    int last = runs.size() - 2;
    if (last >= 0 && runs.getInt(last) + runs.getInt(last + 1) == from) {
      runs.set(last + 1, runs.getInt(last + 1) + length);
    } else {
      runs.add(from);
      runs.add(length);
    }
    certain += length;
  }

  private int position(int index) {
    return KeyTree.position(keys.size(), depth, index);
  }
}
