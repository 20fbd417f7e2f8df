package io.luceneug.graph;

import io.luceneug.keys.Key;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Region;
import java.io.IOException;

/** An edge as one int: its target node, above two bits that say which relations follow it. */
public final class Edge {
  /** The paper's IF bit: followed by "within" searches, and by searches with no window. */
  public static final int WITHIN = 1;

  /** The paper's IS bit: followed by "contains" and "overlaps" searches. */
  public static final int CONTAINS = 2;

  public static final int BOTH = WITHIN | CONTAINS;

  /** One more than the greatest node that an edge can name. */
  public static final int MAX_NODES = 1 << 30;

  /** The most edges with each bit that a node may have. */
  public static final int MAX_DEGREE = 1024;

  private Edge() {}

  public static int of(int target, int bits) {
    return target << 2 | bits;
  }

  /**
   * Returns the bit to follow among a region's matches: that of the relation whose bounds leave out
   * more ranks. A search of both kinds of bounds treats the others as a filter.
   */
  public static int bitFor(Region region, KeyIndex keys) throws IOException {
    long least = Key.max(keys.corner(2), Key.of(1, 1));
    long greatest = keys.corner(3);
    long low = Key.max(region.hull().low(), least);
    long high = Key.min(region.hull().high(), greatest);
    long within = (long) Key.start(low) - Key.start(least) + Key.end(greatest) - Key.end(high);
    long contains = (long) Key.start(greatest) - Key.start(high) + Key.end(low) - Key.end(least);
    return contains > within ? CONTAINS : WITHIN;
  }

  public static int target(int edge) {
    return edge >>> 2;
  }

  public static int bits(int edge) {
    return edge & BOTH;
  }
}
