package io.luceneug.store;

import io.luceneug.codes.Codes;
import io.luceneug.graph.Layer;
import io.luceneug.interval.Interval;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Key;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * The metadata of one field, whichever version of the format wrote it.
 *
 * @param coversIntervals whether the writer was given the field's intervals; if not, every node has
 *     {@link Key#NONE}
 * @param holdsCompanion whether the keys stand for the companion's vectors, which are then not
 *     stored
 * @param lostNodes how many nodes merges have dropped from the graph since it was last built afresh
 * @param starts the distinct starts, ascending
 * @param ends the distinct ends, ascending
 * @param base the layer that holds every vector
 * @param ordinals null if each node's number is its vector's ordinal
 * @param codes null if there are none
 */
public record FieldEntry(
    boolean coversIntervals,
    boolean holdsCompanion,
    int lostNodes,
    Column starts,
    Column ends,
    LayerEntry base,
    @Nullable Ordinals ordinals,
    @Nullable Codes codes) {
  /**
   * Maps between nodes and the ordinals of their vectors.
   *
   * @param ords each node's ordinal
   * @param nodes each ordinal's node
   */
  public record Ordinals(Column ords, Column nodes) {}

  /** Returns the base layer, for one thread to read. */
  public Layer layer(RandomAccessInput data) {
    return new OffHeapLayer(base, KeyPacking.of(starts, ends), data);
  }

  public Endpoints starts(RandomAccessInput data) {
    return endpoints(data, starts);
  }

  public Endpoints ends(RandomAccessInput data) {
    return endpoints(data, ends);
  }

  /** Returns the encoded endpoints that a key stands for. */
  public Interval interval(RandomAccessInput data, long key) throws IOException {
    int start = Key.start(key) - 1;
    int end = Key.end(key) - 1;
    if (start >= 0 && start < starts.count() && end >= 0 && end < ends.count()) {
      long from = starts.get(data, start);
      long to = ends.get(data, end);
      if (from <= to) {
        return Interval.of(from, to);
      }
    }
    throw OffHeapLayer.corrupt(data, base.size(), "the key " + Long.toHexString(key));
  }

  public int ordOf(RandomAccessInput data, int node) throws IOException {
    return ordinals == null ? node : checked(data, ordinals.ords.get(data, node));
  }

  public int nodeOf(RandomAccessInput data, int ord) throws IOException {
    return ordinals == null ? ord : checked(data, ordinals.nodes.get(data, ord));
  }

  /** Returns the length of all that the field has in the data file. */
  public long bytes() {
    return starts.bytes()
        + ends.bytes()
        + base.bytes()
        + (ordinals == null ? 0 : ordinals.ords.bytes() + ordinals.nodes.bytes())
        + codeBytes();
  }

  public long codeBytes() {
    return codes == null ? 0 : codes.rowBytes(base.size()) + codes.sketchBytes(base.size());
  }

  private int checked(RandomAccessInput data, long number) throws CorruptIndexException {
    if (number < 0 || number >= base.size()) {
      throw OffHeapLayer.corrupt(data, base.size(), "a node or an ordinal " + number);
    }
    return (int) number;
  }

  private static Endpoints endpoints(RandomAccessInput data, Column column) {
    return new Endpoints() {
      @Override
      public int size() {
        return (int) column.count();
      }

      @Override
      public long get(int index) throws IOException {
        return column.get(data, index);
      }
    };
  }
}
