package io.luceneug.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/**
 * The nodes of a layer that a window admits, found by descending its {@link KeyTree} one depth at a
 * time. The descent stops as soon as most candidates are certain, and goes on only to list them.
 */
public final class Matches {

  /** Receives nodes. */
  @FunctionalInterface
  public interface Visitor {
    /** Returns whether to go on. */
    boolean visit(int node) throws IOException;
  }

  private final Layer layer;
  private final Window window;

  /** Pairs of a first position and a length. Every node in these runs matches. */
  private final IntArrayList runs = new IntArrayList(64);

  private int certain;

  /** The cells at {@link #depth} that the window's border crosses. */
  private IntArrayList border = new IntArrayList(32);

  private IntArrayList spare = new IntArrayList(32);
  private int uncertain;
  private int depth;

  public Matches(Layer layer, Window window) throws IOException {
    this.layer = layer;
    this.window = window;
    if (layer.size() > 0) {
      classify(0);
    }
    while (uncertain > certain) {
      descend();
    }
  }

  public Layer layer() {
    return layer;
  }

  public Window window() {
    return window;
  }

  /**
   * Returns the number of matches to within a factor of 1.5. It is 0 only if nothing matches, and
   * exact after {@link #count}.
   */
  public int estimate() {
    return certain + uncertain / 2;
  }

  /** Returns up to {@code count} distinct matches, spread evenly over the window. */
  public int[] sample(int count) throws IOException {
    int[] nodes = new int[Math.min(count, certain)];
    int run = 0;
    long before = 0;
    for (int i = 0; i < nodes.length; i++) {
      long place = (2L * i + 1) * certain / (2L * nodes.length);
      while (place - before >= runs.getInt(run + 1)) {
        before += runs.getInt(run + 1);
        run += 2;
      }
      nodes[i] = layer.nodeAt(runs.getInt(run) + (int) (place - before));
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
        if (!visitor.visit(layer.nodeAt(position))) {
          return;
        }
      }
    }
  }

  private void descend() throws IOException {
    IntArrayList cells = border;
    border = spare;
    spare = cells;
    border.clear();
    uncertain = 0;
    if (depth == KeyTree.depth(layer.size())) {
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
    long low = layer.corner(2 * cell);
    long high = layer.corner(2 * cell + 1);
    if (window.admitsAny(low, high)) {
      int from = position(index);
      int length = position(index + 1) - from;
      if (window.admitsAll(low, high)) {
        addRun(from, length);
      } else {
        border.add(index);
        uncertain += length;
      }
    }
  }

  private void testLeaf(int index) throws IOException {
    int to = position(index + 1);
    for (int position = position(index); position < to; position++) {
      if (window.admits(layer.key(layer.nodeAt(position)))) {
        addRun(position, 1);
      }
    }
  }

  private void addRun(int from, int length) {
    runs.add(from);
    runs.add(length);
    certain += length;
  }

  private int position(int index) {
    return KeyTree.position(layer.size(), depth, index);
  }
}
