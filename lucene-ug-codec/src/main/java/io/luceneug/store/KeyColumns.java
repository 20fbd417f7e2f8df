package io.luceneug.store;

import io.luceneug.interval.Interval;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.KeyTree;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Where a field's intervals lie, as keys with their {@link KeyTree}. A key is stored as its start
 * rank above its end rank, which takes as many bits as the number of distinct ends needs.
 *
 * <p>The data file's checksum is verified only on request, so each node that is read is checked.
 *
 * @param starts the distinct starts, ascending
 * @param ends the distinct ends, ascending
 * @param keys by node
 * @param order the nodes in the key tree's order, each less {@code slope} times its position
 * @param corners those of the key tree's cells
 */
public record KeyColumns(
    EndpointColumn starts,
    EndpointColumn ends,
    Column keys,
    Column order,
    int slope,
    Column corners) {

  public int size() {
    return (int) keys.count();
  }

  public Endpoints starts(RandomAccessInput data) {
    return starts.open(data, size());
  }

  public Endpoints ends(RandomAccessInput data) {
    return ends.open(data, size());
  }

  /** Returns the keys, for one thread to read. */
  public KeyIndex open(RandomAccessInput data) {
    int endBits = ends.rankBits();
    return new KeyIndex() {
      @Override
      public int size() {
        return (int) keys.count();
      }

      @Override
      public long key(int node) throws IOException {
        return unpack(keys.get(data, node), endBits);
      }

      @Override
      public int nodeAt(int position) throws IOException {
        return checked(data, order.get(data, position) + (long) slope * position);
      }

      @Override
      public long corner(int index) throws IOException {
        return unpack(corners.get(data, index), endBits);
      }
    };
  }

  /** Returns the encoded endpoints that a key stands for. */
  public Interval interval(RandomAccessInput data, long key) throws IOException {
    long start = starts(data).get(Key.start(key) - 1);
    long end = ends(data).get(Key.end(key) - 1);
    if (start > end) {
      throw corrupt(data, size(), "the key " + Long.toHexString(key));
    }
    return Interval.of(start, end);
  }

  static long pack(long key, EndpointColumn ends) {
    return (long) Key.start(key) << ends.rankBits() | Key.end(key);
  }

  static long unpack(long packed, int endBits) {
    return Key.of((int) (packed >>> endBits), (int) packed & ((1 << endBits) - 1));
  }

  int checked(RandomAccessInput data, long number) throws CorruptIndexException {
    if (number < 0 || number >= size()) {
      throw corrupt(data, size(), "a node or an ordinal " + number);
    }
    return (int) number;
  }

  static CorruptIndexException corrupt(RandomAccessInput data, int size, String found) {
    return new CorruptIndexException(
        "a graph of "
            + size
            + " nodes cannot have "
            + found
            + "; run CheckIndex, and restore the segment from a backup",
        data.toString());
  }
}
