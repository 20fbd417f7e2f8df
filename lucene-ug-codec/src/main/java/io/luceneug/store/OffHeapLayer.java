package io.luceneug.store;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.keys.Cells;
import io.luceneug.keys.Window;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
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
  private int[] doubtful = IntsRef.EMPTY_INTS;

  /** The window that is being searched, and its verdict on each cell. */
  private @Nullable Window judged;

  private byte[] verdicts = BytesRef.EMPTY_BYTES;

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
      out[i] = (int) (entry.edges().get(data, first + i) >>> entry.cellDepth());
      checkTarget(node, Edge.target(out[i]));
    }
    return count;
  }

  /**
   * The search's inner loop, so it unpacks the edges by hand. No loop branches on the data: the
   * outcomes are random, and a misprediction would stop the cache misses from overlapping.
   */
  @Override
  public int neighbors(int node, Window window, int limit, int[] out) throws IOException {
    if (!window.equals(judged)) {
      prepareFor(window);
    }
    long first = entry.firstEdges().get(data, node);
    int count = checkedCount(node, first);
    byte[] bytes = scratch;
    int bit = entry.edges().copy(data, first, count, bytes);
    int width = entry.edges().bits();
    long mask = entry.edges().mask();
    int cellDepth = entry.cellDepth();
    byte[] verdictOf = verdicts;
    int[] doubts = doubtful;
    int wanted = window.bits();
    int possible = 0;
    int inDoubt = 0;
    for (int i = 0; i < count && possible - inDoubt < limit; i++, bit += width) {
      long stored = ((long) BitUtil.VH_LE_LONG.get(bytes, bit >>> 3) >>> (bit & 7)) & mask;
      int edge = (int) (stored >>> cellDepth);
      int verdict = verdictOf[(int) stored & (verdictOf.length - 1)] & (-(edge & wanted) >> 31);
      out[possible] = Edge.target(edge);
      doubts[inDoubt] = possible;
      possible += verdict & Cells.SOME;
      inDoubt += verdict >>> 1;
    }
    for (int i = 0; i < possible; i++) {
      checkTarget(node, out[i]);
    }
    for (int i = 0; i < inDoubt; i++) {
      out[doubts[i]] |= window.admitted(key(out[doubts[i]])) - 1; // A refused target becomes -1.
    }
    int admitted = 0;
    for (int i = 0; i < possible; i++) {
      int target = out[i];
      out[admitted] = target;
      admitted += ~target >>> 31;
    }
    return Math.min(admitted, limit);
  }

  private void prepareFor(Window window) throws IOException {
    judged = window;
    verdicts = Cells.verdicts(this, entry.cellDepth(), window);
    doubtful = new int[entry.maxEdges()];
    scratch = new byte[entry.maxEdges() * entry.edges().bits() / Byte.SIZE + 2 * Long.BYTES];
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
