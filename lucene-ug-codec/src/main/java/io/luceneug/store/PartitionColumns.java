package io.luceneug.store;

import io.luceneug.graph.Subgraph;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import io.luceneug.partition.PartitionOrder;
import io.luceneug.partition.Runs;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Where a field's partitions lie; see {@link PartitionOrder}. A reader keeps nothing of one on the
 * heap unless it has a subgraph.
 *
 * @param valueBytes the partitions' values, ascending, one after another
 * @param firstBytes the index of each value's first byte, and then the number of bytes
 * @param slotKeys the key in each slot. A partition's nodes lie far apart, and so do their own keys
 * @param subgraphs those of the large partitions, in order
 */
public record PartitionColumns(
    Column valueBytes,
    Column firstBytes,
    Column firstSlots,
    Column firstCorners,
    Column nodes,
    Column slotKeys,
    Column corners,
    Column byNode,
    List<Subgraph> subgraphs) {
  /** Stands for a value that has no partition. */
  public static final int NONE = -1;

  /** Returns the number of partitions, without the rest. */
  public int count() {
    return (int) firstBytes.count() - 1;
  }

  /** Returns a value's partition, or {@link #NONE}. */
  public int find(RandomAccessInput data, BytesRef value) throws IOException {
    int low = 0;
    int high = count() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(data, middle, value);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return NONE;
  }

  public BytesRef value(RandomAccessInput data, int partition) throws IOException {
    long first = firstBytes.get(data, partition);
    byte[] value = new byte[length(data, firstBytes, partition, valueBytes)];
    for (int i = 0; i < value.length; i++) {
      value[i] = (byte) valueBytes.get(data, first + i);
    }
    return new BytesRef(value);
  }

  /** Returns a node's partition, which is {@link #count} for one of the rest. */
  public int partitionOf(RandomAccessInput data, int node) throws IOException {
    return (int) byNode.get(data, node);
  }

  /** Returns a partition's subgraph, or null if it lies in the shared one. */
  public @Nullable Subgraph subgraphOf(int partition) {
    int place =
        Collections.binarySearch(
            subgraphs,
            new Subgraph(partition, 0, 0, 0, 0),
            Comparator.comparingInt(Subgraph::partition));
    return place < 0 ? null : subgraphs.get(place);
  }

  /** Returns a run for each partition and one for the rest, for one thread to read. */
  public Runs open(RandomAccessInput data, KeyColumns keys) {
    return new Runs() {
      @Override
      public int count() {
        return (int) firstCorners.count();
      }

      @Override
      public int firstSlot(int run) throws IOException {
        return (int) firstSlots.get(data, run);
      }

      @Override
      public KeyIndex keys(int run) throws IOException {
        return new RunKeys(data, keys, run);
      }

      @Override
      public int nodeAt(int slot) throws IOException {
        return keys.checked(data, nodes.get(data, slot));
      }

      @Override
      public long keyAt(int slot) throws IOException {
        return KeyColumns.unpack(slotKeys.get(data, slot), keys.ends().rankBits());
      }
    };
  }

  private int compare(RandomAccessInput data, int partition, BytesRef value) throws IOException {
    long first = firstBytes.get(data, partition);
    int length = length(data, firstBytes, partition, valueBytes);
    for (int i = 0; i < Math.min(length, value.length); i++) {
      int order =
          (int) valueBytes.get(data, first + i) - Byte.toUnsignedInt(value.bytes[value.offset + i]);
      if (order != 0) {
        return order;
      }
    }
    return length - value.length;
  }

  /** Returns how many of a column's values a run has, given the column of each run's first. */
  private int length(RandomAccessInput data, Column firsts, int run, Column values)
      throws IOException {
    long first = firsts.get(data, run);
    long end = firsts.get(data, run + 1L);
    checkRange(data, first, end, values);
    return (int) (end - first);
  }

  private void checkRange(RandomAccessInput data, long first, long end, Column values)
      throws CorruptIndexException {
    if (first < 0 || end < first || end > values.count()) {
      throw KeyColumns.corrupt(
          data, (int) nodes.count(), "a partition from " + first + " to " + end);
    }
  }

  /** The key tree of one partition, or of the rest. */
  private final class RunKeys implements KeyIndex {
    private final RandomAccessInput data;
    private final KeyColumns keys;
    private final int run;
    private final int size;
    private final long firstSlot;
    private final long cornerOffset;
    private final int endBits;

    RunKeys(RandomAccessInput data, KeyColumns keys, int run) throws IOException {
      this.data = data;
      this.keys = keys;
      this.run = run;
      size = length(data, firstSlots, run, nodes);
      firstSlot = firstSlots.get(data, run);
      long firstCorner = firstCorners.get(data, run);
      cornerOffset = firstCorner - PartitionOrder.UNUSED_CORNERS;
      checkRange(data, firstCorner, cornerOffset + KeyTree.cornerCount(size), corners);
      endBits = keys.ends().rankBits();
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public int fieldSize() {
      return keys.size();
    }

    @Override
    public int keepHeld(int[] nodes, int count) throws IOException {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int node = nodes[i];
        nodes[kept] = node;
        kept += partitionOf(data, node) == run ? 1 : 0;
      }
      return kept;
    }

    @Override
    public long key(int node) throws IOException {
      return KeyColumns.unpack(keys.keys().get(data, node), endBits);
    }

    @Override
    public int nodeAt(int position) throws IOException {
      return keys.checked(data, nodes.get(data, firstSlot + position));
    }

    @Override
    public long keyAt(int position) throws IOException {
      return KeyColumns.unpack(slotKeys.get(data, firstSlot + position), endBits);
    }

    @Override
    public long corner(int index) throws IOException {
      return KeyColumns.unpack(corners.get(data, cornerOffset + index), endBits);
    }
  }
}
