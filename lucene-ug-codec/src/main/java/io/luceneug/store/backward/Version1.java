package io.luceneug.store.backward;

import io.luceneug.codes.Codes;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Origin;
import io.luceneug.codes.Rotation;
import io.luceneug.keys.KeyTree;
import io.luceneug.store.Column;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.EndpointColumn;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.KeyColumns;
import io.luceneug.store.MetaInput;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;

/**
 * Reads the metadata of version 1. It has no clusters, and does not record the vectors' lengths.
 * Its codes are those of today.
 */
public final class Version1 {
  public static final int VERSION = 1;

  private Version1() {}

  public static FieldEntry readField(MetaInput meta, FieldInfo info) throws IOException {
    int size = meta.size();
    boolean coversIntervals = meta.flag();
    boolean holdsCompanion = meta.flag();
    int lostNodes = meta.lostNodes();
    Column starts = meta.columnOfAtMost(size);
    Column ends = meta.columnOfAtMost(size);
    Column ords = meta.column(size);
    Column nodes = meta.column(size);
    long bytes = starts.bytes() + ends.bytes() + ords.bytes() + nodes.bytes();
    int dimension = Rotation.padded(info.getVectorDimension());
    int bits = meta.in().readByte();
    Origin origin = null;
    Codes codes = null;
    if (bits != 0) {
      origin = new Origin(meta.floats(dimension), Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY);
      codes = meta.codes(new FineLayout(dimension, bits), size);
      bytes += codes.fineBytes(size) + codes.slicedBytes(size);
    }
    Layer layer = readLayer(meta, size);
    return new FieldEntry(
        coversIntervals,
        holdsCompanion,
        new KeyColumns(
            EndpointColumn.withoutLandmarks(starts),
            EndpointColumn.withoutLandmarks(ends),
            layer.keys(),
            layer.order(),
            1,
            layer.corners()),
        null,
        new FieldEntry.Ordinals(ords, nodes),
        origin,
        codes,
        null,
        layer.graph(lostNodes),
        null,
        null,
        bytes + layer.bytes());
  }

  private static Layer readLayer(MetaInput meta, int size) throws IOException {
    int maxEdges = meta.maxEdges();
    int leastWindow = meta.number("a least window of", size);
    meta.number("cells at a depth of", KeyTree.depth(size));
    Layer layer = Layer.read(meta, size, maxEdges, leastWindow, Version1::readLayer);
    meta.check(
        layer.edges().bits() == EdgeColumns.edgeBits(size),
        "edges of " + layer.edges().bits() + " bits");
    return layer;
  }
}
