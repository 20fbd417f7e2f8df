package io.luceneug.store;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Relation;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.Key;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.keys.Window;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * The metadata of one field's graph.
 *
 * @param coversIntervals whether the writer was given the field's intervals; if not, every node has
 *     {@link Key#NONE}
 * @param lostNodes how many nodes merges have dropped from the graph since it was last built afresh
 * @param starts the distinct starts, ascending
 * @param ends the distinct ends, ascending
 * @param base the layer that holds every vector
 */
public record FieldEntry(
    boolean coversIntervals, int lostNodes, Column starts, Column ends, LayerEntry base) {

  /** Writes a field's columns. */
  public static FieldEntry write(
      IndexOutput data,
      boolean coversIntervals,
      int lostNodes,
      RankedIntervals intervals,
      Layer layer)
      throws IOException {
    Column starts = write(data, intervals.starts());
    Column ends = write(data, intervals.ends());
    return new FieldEntry(
        coversIntervals,
        lostNodes,
        starts,
        ends,
        LayerEntry.write(data, layer, packing(starts, ends)));
  }

  public void writeTo(DataOutput meta) throws IOException {
    meta.writeVInt(base.size());
    meta.writeByte((byte) (coversIntervals ? 1 : 0));
    meta.writeVInt(lostNodes);
    starts.writeTo(meta);
    ends.writeTo(meta);
    base.writeTo(meta);
  }

  public static FieldEntry read(DataInput meta, int maxDoc, long dataLength) throws IOException {
    int size = meta.readVInt();
    if (size < 0 || size > Math.min(maxDoc, Edge.MAX_NODES)) {
      throw new CorruptIndexException(
          size + " vectors in a segment of " + maxDoc + " documents", meta);
    }
    boolean coversIntervals = meta.readByte() != 0;
    int lostNodes = meta.readVInt();
    Column starts = Column.read(meta, 0, size, dataLength);
    Column ends = Column.read(meta, 0, size, dataLength);
    return new FieldEntry(
        coversIntervals, lostNodes, starts, ends, LayerEntry.read(meta, size, dataLength));
  }

  /** Returns the base layer, for one thread to read. */
  public Layer layer(RandomAccessInput data) {
    return new OffHeapLayer(base, packing(starts, ends), data);
  }

  public Window window(RandomAccessInput data, Relation relation, Interval window)
      throws IOException {
    return Window.of(relation, window, endpoints(data, starts), endpoints(data, ends));
  }

  public long bytes() {
    return starts.bytes() + ends.bytes() + base.bytes();
  }

  private static KeyPacking packing(Column starts, Column ends) {
    return new KeyPacking((int) starts.count(), (int) ends.count());
  }

  private static Column write(IndexOutput data, Endpoints endpoints) throws IOException {
    int size = endpoints.size();
    Column.Writer column =
        size == 0
            ? new Column.Writer(data, 0, 0)
            : new Column.Writer(data, endpoints.get(0), endpoints.get(size - 1));
    for (int index = 0; index < size; index++) {
      column.add(endpoints.get(index));
    }
    return column.finish();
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
