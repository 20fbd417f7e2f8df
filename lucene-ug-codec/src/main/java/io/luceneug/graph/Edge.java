package io.luceneug.graph;

/** An edge as one int: its target node, above two bits that say which relations follow it. */
public final class Edge {
  /** The paper's IF bit: followed by "within" searches, and by searches with no window. */
  public static final int WITHIN = 1;

  /** The paper's IS bit: followed by "contains" and "overlaps" searches. */
  public static final int CONTAINS = 2;

  public static final int BOTH = WITHIN | CONTAINS;

  /** One more than the greatest node that an edge can name. */
  public static final int MAX_NODES = 1 << 30;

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
