package io.luceneug.codec;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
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
    Column edges = entry.edges();
    long first = entry.firstEdges().get(data, node);
    long end = entry.firstEdges().get(data, node + 1L);
    if (first < 0 || end < first || end > edges.count() || end - first > entry.maxEdges()) {
      throw corrupt("edges " + first + " to " + end + " of node " + node);
    }
    int count = (int) (end - first);
    scratch = ArrayUtil.growNoCopy(scratch, entry.maxEdges() * Integer.BYTES + 2 * Long.BYTES);
    edges.get(data, first, count, scratch, out);
    int greatest = 0;
    for (int i = 0; i < count; i++) {
      greatest = Math.max(greatest, Edge.target(out[i]));
    }
    if (greatest >= size()) {
      throw corrupt("an edge from node " + node + " to " + greatest);
    }
    return count;
  }

  @Override
  public void prefetch(int node) throws IOException {
    long first = entry.firstEdges().get(data, node);
    if (first >= 0 && first < entry.edges().count()) {
      touched += entry.edges().touch(data, first);
    }
  }

  @Override
  public @Nullable Layer upper() {
    LayerEntry upper = entry.upper();
    return upper == null ? null : new OffHeapLayer(upper, packing, data);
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
