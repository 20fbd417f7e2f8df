package io.luceneug.graph.build.insertion;

import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.keys.KeyTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.apache.lucene.util.FixedBitSet;

/** The nodes that a growing graph has so far, kept in the order of its {@link KeyTree}. */
final class Members {
  private final OnHeapLayer layer;
  private final int[] positions;
  private final FixedBitSet byPosition;

  Members(OnHeapLayer layer, FixedBitSet initial) {
    this.layer = layer;
    positions = new int[layer.size()];
    byPosition = new FixedBitSet(layer.size());
    for (int position = 0; position < positions.length; position++) {
      positions[layer.nodeAt(position)] = position;
      if (initial.get(layer.nodeAt(position))) {
        byPosition.set(position);
      }
    }
  }

  void add(int node) {
    byPosition.set(positions[node]);
  }

  boolean contains(int node) {
    return byPosition.get(positions[node]);
  }

  /**
   * Adds to the list the members next to a node in the tree, whose intervals are much like its own.
   */
  void addAlike(int node, int eachSide, IntArrayList out) {
    int before = positions[node];
    for (int i = 0; i < eachSide && before > 0; i++) {
      before = byPosition.prevSetBit(before - 1);
      if (before >= 0) {
        out.add(layer.nodeAt(before));
      }
    }
    int after = positions[node];
    for (int i = 0; i < eachSide && after < positions.length - 1; i++) {
      after = byPosition.nextSetBit(after + 1);
      if (after < positions.length) {
        out.add(layer.nodeAt(after));
      }
    }
  }
}
