package io.luceneug.store.v1;

import io.luceneug.codes.Codes;
import io.luceneug.codes.Rotation;
import io.luceneug.codes.RowLayout;
import io.luceneug.graph.Sample;
import io.luceneug.keys.KeyTree;
import io.luceneug.store.Column;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.LayerEntry;
import io.luceneug.store.MetaInput;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;

/** Writes and reads the metadata of version 1. */
public final class Version1 {
  public static final int VERSION = 1;

  private Version1() {}

  public static void writeField(DataOutput meta, FieldEntry field) throws IOException {
    meta.writeVInt(field.base().size());
    meta.writeByte((byte) (field.coversIntervals() ? 1 : 0));
    meta.writeByte((byte) (field.holdsCompanion() ? 1 : 0));
    meta.writeVInt(field.lostNodes());
    field.starts().writeTo(meta);
    field.ends().writeTo(meta);
    FieldEntry.Ordinals ordinals = Objects.requireNonNull(field.ordinals());
    ordinals.ords().writeTo(meta);
    ordinals.nodes().writeTo(meta);
    writeCodes(meta, field.codes());
    for (LayerEntry layer = field.base(); layer != null; layer = layer.upper()) {
      meta.writeVInt(layer.maxEdges());
      meta.writeVInt(layer.leastWindow());
      meta.writeVInt(layer.cellDepth());
      for (Column column : layer.columns()) {
        column.writeTo(meta);
      }
      meta.writeByte((byte) (layer.upper() == null ? 0 : 1));
    }
  }

  public static FieldEntry readField(MetaInput meta, FieldInfo info) throws IOException {
    int size = meta.size();
    boolean coversIntervals = meta.flag();
    boolean holdsCompanion = meta.flag();
    int lostNodes = meta.number("a count of lost nodes of", Integer.MAX_VALUE);
    Column starts = meta.columnOfAtMost(size);
    Column ends = meta.columnOfAtMost(size);
    FieldEntry.Ordinals ordinals = new FieldEntry.Ordinals(meta.column(size), meta.column(size));
    Codes codes = readCodes(meta, size, Rotation.padded(info.getVectorDimension()));
    return new FieldEntry(
        coversIntervals,
        holdsCompanion,
        lostNodes,
        starts,
        ends,
        readLayer(meta, size),
        ordinals,
        codes);
  }

  private static void writeCodes(DataOutput meta, @Nullable Codes codes) throws IOException {
    meta.writeByte((byte) (codes == null ? 0 : codes.layout().bits()));
    if (codes != null) {
      for (float value : codes.centroid()) {
        meta.writeInt(Float.floatToIntBits(value));
      }
      meta.writeVLong(codes.rowsOffset());
      meta.writeVLong(codes.sketchesOffset());
    }
  }

  private static @Nullable Codes readCodes(MetaInput meta, int size, int dimension)
      throws IOException {
    int bits = meta.in().readByte();
    if (bits == 0) {
      return null;
    }
    float[] centroid = new float[dimension];
    meta.in().readFloats(centroid, 0, dimension);
    Codes codes =
        new Codes(
            new RowLayout(dimension, bits), centroid, meta.in().readVLong(), meta.in().readVLong());
    meta.check(
        codes.rowsOffset() >= 0
            && codes.rowsOffset() <= meta.dataLength() - codes.rowBytes(size)
            && codes.sketchesOffset() >= 0
            && codes.sketchesOffset() <= meta.dataLength() - codes.sketchBytes(size),
        "codes outside a data file of " + meta.dataLength() + " bytes");
    return codes;
  }

  private static LayerEntry readLayer(MetaInput meta, int size) throws IOException {
    int maxEdges = meta.maxEdges();
    int leastWindow = meta.number("a least window of", size);
    int cellDepth = meta.number("cells at a depth of", KeyTree.depth(size));
    Column keys = meta.column(size);
    Column order = meta.column(size);
    Column corners = meta.column(KeyTree.cornerCount(size));
    Column edges = meta.columnOfAtMost((long) size * maxEdges);
    meta.check(edges.bits() == LayerEntry.edgeBits(size), "edges of " + edges.bits() + " bits");
    Column firstEdges = meta.column(size + 1L);
    LayerEntry upper = meta.hasUpper(size) ? readLayer(meta, Sample.upperSize(size)) : null;
    return new LayerEntry(
        maxEdges, leastWindow, cellDepth, true, keys, order, corners, edges, firstEdges, upper);
  }
}
