package io.luceneug.keys;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/**
 * The nodes that a region admits, found by descending its {@link KeyTree} one depth at a time. The
 * descent goes only as far as each question needs, and probes a few of the nodes on the border. It
 * tests them all only to count or list them.
 */
public final class Matches {

  /** Receives nodes. */
  @FunctionalInterface
  public interface Visitor {
    /** Returns whether to go on. */
    boolean visit(int node) throws IOException;
  }

  /** Probes give a rough count for less than testing every key on a long border. */
  private static final int PROBES = 32;

  /** Fewer successful probes say too little for an estimate. */
  private static final int MIN_PROBED = 12;

  /** So few nodes in doubt change no plan, unless hardly any match. */
  private static final int SHORT_BORDER = 1024;

  /** Descending through more cells costs more than the probes. */
  private static final int LONG_BORDER = 8;

  /** Many windows cross nearly every cell. From this many cells on, each gets a probe. */
  private static final int ENDLESS_BORDER = 128;

  private final KeyIndex keys;
  private final Region region;

  /** Pairs of a first position and a length. Every node in these runs matches. */
  private final IntArrayList runs = new IntArrayList(16);

  /** The nodes of one leaf, or the probes. */
  private final int[] batch = new int[PROBES];

  private int certain;

  /** The cells at {@link #depth} that the window's border crosses. */
  private IntArrayList border = new IntArrayList(32);

  private IntArrayList spare = new IntArrayList(32);
  private int uncertain;
  private int depth;

  /** How many probes the estimate goes by, or 0. */
  private int probes;

  /** The matches found among {@link #probes} nodes of the border, if it was probed. */
  private final IntArrayList probed = new IntArrayList();

  public Matches(KeyIndex keys, Region region) throws IOException {
    this.keys = keys;
    this.region = region;
    if (keys.size() > 0) {
      classify(0);
    }
    while (uncertain > Math.max(2L * certain, SHORT_BORDER)
        && border.size() <= LONG_BORDER
        && !atLeaves()) {
      descend();
    }
    if (uncertain > Math.max(2L * certain, SHORT_BORDER)) {
      probe();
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
    while (uncertain > certain && probed.size() < MIN_PROBED) {
      descend();
      if ((atLeaves() || border.size() >= ENDLESS_BORDER)
          && uncertain > Math.max(certain, 4 * PROBES)) {
        probe();
      }
    }
    return guess();
  }

  /**
   * Returns what is known of the number of matches, at no further cost. That may be several times
   * too many if they are few, but is 0 only if there are none.
   */
  public int guess() {
    // Probes that all fail say only that few match.
    return certain
        + (probes > 0
            ? (int) ((long) uncertain * Math.max(1, 2 * probed.size()) / (2L * probes))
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
        probed.isEmpty()
            ? 0
            : Math.min(probed.size(), count - (int) ((long) count * certain / estimate));
    int fromRuns = Math.min(count - fromBorder, certain);
    int[] nodes = new int[fromRuns + fromBorder];
    for (int i = 0; i < fromBorder; i++) {
      nodes[fromRuns + i] = probed.getInt(i * probed.size() / fromBorder);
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

  /** Probes the border's cells evenly. */
  private void probe() throws IOException {
    int cellSize = keys.size() >>> depth;
    probes = border.size() < ENDLESS_BORDER ? PROBES : border.size() / PROBES * PROBES;
    double stride = (double) border.size() * cellSize / probes;
    for (int first = 0; first < probes; first += PROBES) {
      for (int i = 0; i < PROBES; i++) {
        // Even probes could keep step with the even windows of a staircase.
        double offset =
            region instanceof KeyBox ? 0.5 : (HashCommon.mix(first + i + 1) >>> 16) / 65536.0;
        int place = (int) ((first + i + offset) * stride);
        batch[i] = keys.nodeAt(position(border.getInt(place / cellSize)) + place % cellSize);
      }
      for (long admitted = admitted(PROBES); admitted != 0; admitted &= admitted - 1) {
        probed.add(batch[Long.numberOfTrailingZeros(admitted)]);
      }
    }
  }

  private void descend() throws IOException {
    probed.clear();
    probes = 0;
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
      batch[i] = keys.nodeAt(from + i);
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
      mask |= (long) region.admitted(keys.key(batch[i])) << i;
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
