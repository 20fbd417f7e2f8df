package io.luceneug.codec;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.graph.Window;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A layer read straight from the data file. That file's checksum is verified only on request, so
 * every node and edge index is checked before it is used.
 */
final class OffHeapLayer implements Layer {
  private final LayerEntry entry;
  private final KeyPacking packing;
  private final RandomAccessInput data;
  private byte[] scratch = BytesRef.EMPTY_BYTES;

  /** Keeps the compiler from dropping the reads of a prefetch. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  OffHeapLayer(LayerEntry entry, KeyPacking packing, RandomAccessInput data) {
    this.entry = entry;
    this.packing = packing;
    this.data = data;
  }

  @Override
  public int size() {
    return entry.size();
  }

  @Override
  public long key(int node) throws IOException {
    return packing.unpack(entry.keys().get(data, node));
  }

  @Override
  public int nodeAt(int position) throws IOException {
    long node = entry.order().get(data, position);
    if (node < 0 || node >= size()) {
      throw corrupt("node " + node + " at position " + position);
    }
    return (int) node;
  }

  @Override
  public long corner(int index) throws IOException {
    return packing.unpack(entry.corners().get(data, index));
  }

  @Override
  public int maxEdges() {
    return entry.maxEdges();
  }

  @Override
  public int edges(int node, int[] out) throws IOException {
    long first = entry.firstEdges().get(data, node);
    int count = checkedCount(node, first);
    for (int i = 0; i < count; i++) {
      out[i] = (int) entry.edges().get(data, first + i);
      checkTarget(node, Edge.target(out[i]));
    }
    return count;
  }

  /**
   * The search's inner loop, so it unpacks its two columns by hand. Neither loop branches on the
   * data: the outcomes are random, and a misprediction would stop the cache misses from
   * overlapping.
   */
  @Override
  public int neighbors(int node, Window window, int limit, int[] out) throws IOException {
    long first = entry.firstEdges().get(data, node);
    int count = checkedCount(node, first);
    scratch = ArrayUtil.growNoCopy(scratch, (entry.maxEdges() + 4) * Integer.BYTES);
    byte[] bytes = scratch;
    int bit = entry.edges().copy(data, first, count, bytes);
    int width = entry.edges().bits();
    int mask = (int) ((1L << width) - 1);
    int wanted = window.bits();
    int followed = 0;
    int greatest = 0;
    for (int i = 0; i < count; i++, bit += width) {
      int edge = (int) ((long) BitUtil.VH_LE_LONG.get(bytes, bit >>> 3) >>> (bit & 7)) & mask;
      out[followed] = Edge.target(edge);
      greatest = Math.max(greatest, Edge.target(edge));
      followed += -(edge & wanted) >>> 31;
    }
    checkTarget(node, greatest);
    if (window.unbounded()) {
      return Math.min(followed, limit);
    }

    RandomAccessInput input = data;
    long offset = entry.keys().offset();
    int keyWidth = entry.keys().bits();
    long keyMask = entry.keys().mask();
    int endBits = packing.endBits();

    int admitted = 0;
    for (int i = 0; i < followed && admitted < limit; i++) {
      int target = out[i];
      long keyBit = (long) target * keyWidth;
      long packed = (input.readLong(offset + (keyBit >>> 3)) >>> (keyBit & 7)) & keyMask;
      out[admitted] = target;
      admitted += window.admitted(KeyPacking.unpack(packed, endBits));
    }
    return admitted;
  }

  @Override
  public void prefetch(int[] nodes, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      touched += entry.firstEdges().touch(data, nodes[i], 1);
    }
    for (int i = 0; i < count; i++) {
      long first = entry.firstEdges().get(data, nodes[i]);
      touched += entry.edges().touch(data, first, checkedCount(nodes[i], first));
    }
  }

  @Override
  public @Nullable Layer upper() {
    LayerEntry upper = entry.upper();
    return upper == null ? null : new OffHeapLayer(upper, packing, data);
  }

  private int checkedCount(int node, long first) throws IOException {
    long end = entry.firstEdges().get(data, node + 1L);
    if (first < 0 || end < first || end > entry.edges().count() || end - first > entry.maxEdges()) {
      throw corrupt("edges " + first + " to " + end + " of node " + node);
    }
    return (int) (end - first);
  }

  private void checkTarget(int node, int target) throws CorruptIndexException {
    if (target >= size()) {
      throw corrupt("an edge from node " + node + " to " + target);
    }
  }

  private CorruptIndexException corrupt(String found) {
    return new CorruptIndexException(
        "a graph of "
            + size()
            + " nodes cannot have "
            + found
            + "; run CheckIndex, and restore the segment from a backup",
        data.toString());
  }
}
