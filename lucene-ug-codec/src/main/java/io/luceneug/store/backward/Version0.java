package io.luceneug.store.backward;

import io.luceneug.keys.KeyTree;
import io.luceneug.store.Column;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.EndpointColumn;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.KeyColumns;
import io.luceneug.store.MetaInput;
import java.io.IOException;
import java.util.Set;

/**
 * Reads the metadata of version 0. Its nodes are ordinals, and each edge ends in its target's cell.
 * Its codes, if any, are in Lucene's scalar-quantized files, which are checked but not searched.
 */
public final class Version0 {
  public static final int VERSION = 0;

  private Version0() {}

  /** Reads what comes before the fields: whether the segment has quantized files. */
  public static boolean readQuantized(MetaInput meta) throws IOException {
    int bits = meta.in().readByte();
    meta.check(Set.of(0, 1, 2, 4, 7, 8).contains(bits), "codes of " + bits + " bits");
    return bits != 0;
  }

  public static FieldEntry readField(MetaInput meta) throws IOException {
    int size = meta.size();
    boolean coversIntervals = meta.flag();
    int lostNodes = meta.lostNodes();
    Column starts = meta.columnOfAtMost(size);
    Column ends = meta.columnOfAtMost(size);
    Layer layer = readLayer(meta, size);
    return new FieldEntry(
        coversIntervals,
        false,
        new KeyColumns(
            EndpointColumn.withoutLandmarks(starts),
            EndpointColumn.withoutLandmarks(ends),
            layer.keys(),
            layer.order(),
            0,
            layer.corners()),
        null,
        null,
        null,
        null,
        null,
        layer.graph(lostNodes),
        null,
        null,
        starts.bytes() + ends.bytes() + layer.bytes());
  }

  private static Layer readLayer(MetaInput meta, int size) throws IOException {
    Layer layer = Layer.read(meta, size, meta.maxEdges(), 0, Version0::readLayer);
    int cellDepth = layer.edges().bits() - EdgeColumns.edgeBits(size);
    meta.check(
        cellDepth >= 0 && cellDepth <= Math.min(Byte.SIZE, KeyTree.depth(size)),
        "edges of " + layer.edges().bits() + " bits");
    return layer;
  }
}
