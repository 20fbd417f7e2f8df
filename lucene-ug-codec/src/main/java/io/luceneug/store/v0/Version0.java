package io.luceneug.store.v0;

import io.luceneug.graph.Sample;
import io.luceneug.keys.KeyTree;
import io.luceneug.store.Column;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.LayerEntry;
import io.luceneug.store.MetaInput;
import java.io.IOException;
import java.util.Set;

/**
 * Reads the metadata of version 0. Its nodes are ordinals, and each edge names its target's cell.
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
    int lostNodes = meta.number("a count of lost nodes of", Integer.MAX_VALUE);
    Column starts = meta.columnOfAtMost(size);
    Column ends = meta.columnOfAtMost(size);
    return new FieldEntry(
        coversIntervals, false, lostNodes, starts, ends, readLayer(meta, size), null, null);
  }

  private static LayerEntry readLayer(MetaInput meta, int size) throws IOException {
    int maxEdges = meta.maxEdges();
    Column keys = meta.column(size);
    Column order = meta.column(size);
    Column corners = meta.column(KeyTree.cornerCount(size));
    Column edges = meta.columnOfAtMost((long) size * maxEdges);
    int cellDepth = edges.bits() - LayerEntry.edgeBits(size);
    meta.check(
        cellDepth >= 0 && cellDepth <= Math.min(Byte.SIZE, KeyTree.depth(size)),
        "edges of " + edges.bits() + " bits");
    Column firstEdges = meta.column(size + 1L);
    LayerEntry upper = meta.hasUpper(size) ? readLayer(meta, Sample.upperSize(size)) : null;
    return new LayerEntry(
        maxEdges, 0, cellDepth, false, keys, order, corners, edges, firstEdges, upper);
  }
}
