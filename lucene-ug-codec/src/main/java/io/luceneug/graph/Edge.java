package io.luceneug.graph;

import io.luceneug.keys.Window;

/** An edge as one int: its target node, above two bits that say which relations follow it. */
public final class Edge {
  /** The paper's IF bit: followed by "within" searches, and by searches with no window. */
  public static final int WITHIN = Window.WITHIN;

  /** The paper's IS bit: followed by "contains" and "overlaps" searches. */
  public static final int CONTAINS = Window.CONTAINS;

  public static final int BOTH = WITHIN | CONTAINS;

  /** One more than the greatest node that an edge can name. */
  public static final int MAX_NODES = 1 << 30;

  /** The most edges with each bit that a node may have. */
  public static final int MAX_DEGREE = 1024;

  private Edge() {}

  public static int of(int target, int bits) {
    return target << 2 | bits;
  }

  public static int target(int edge) {
    return edge >>> 2;
  }

  public static int bits(int edge) {
    return edge & BOTH;
  }
}
