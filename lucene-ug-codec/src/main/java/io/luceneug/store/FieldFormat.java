package io.luceneug.store;

import io.luceneug.cluster.Clusters;
import io.luceneug.codes.Codes;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Origin;
import io.luceneug.codes.Rotation;
import io.luceneug.codes.kernel.BitPlanes;
import io.luceneug.graph.Subgraph;
import io.luceneug.keys.KeyTree;
import io.luceneug.schema.GivenIntervals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.DataOutput;
import org.jspecify.annotations.Nullable;

/** Writes and reads a field's metadata in the present version. */
public final class FieldFormat {
  /** The format version that is written. */
  public static final int VERSION = 3;

  private FieldFormat() {}

  public static void write(DataOutput meta, FieldEntry field) throws IOException {
    meta.writeVInt(field.size());
    meta.writeVLong(field.bytes());
    writeFlag(meta, field.coversIntervals());
    writeFlag(meta, field.holdsCompanion());
    writeKeys(meta, field.keys());
    FieldEntry.Ordinals ordinals = Objects.requireNonNull(field.ordinals());
    ordinals.ords().writeTo(meta);
    ordinals.nodes().writeTo(meta);
    writeSets(meta, field.sets());
    Origin origin = field.origin();
    writeFlag(meta, origin != null);
    if (origin != null) {
      for (float value : origin.mean()) {
        meta.writeInt(Float.floatToIntBits(value));
      }
      meta.writeInt(Float.floatToIntBits(origin.typicalNorm()));
      meta.writeInt(Float.floatToIntBits(origin.maxNorm()));
      writeCodes(meta, field.codes());
      writeClusters(meta, field.clusters());
      writeGraph(meta, field.graph());
    }
    writePartitions(meta, field.partitionField(), field.partitions());
  }

  public static FieldEntry read(MetaInput meta, FieldInfo info) throws IOException {
    FieldEntry field = readUpToPartitions(meta, info, /* hasLandmarks= */ true);
    return meta.flag() ? field.partitionedBy(meta.string(), readPartitions(meta, field)) : field;
  }

  public static FieldEntry readUpToPartitions(MetaInput meta, FieldInfo info, boolean hasLandmarks)
      throws IOException {
    int size = meta.size();
    long bytes = meta.in().readVLong();
    meta.checkInside("a field", 0, bytes);
    boolean coversIntervals = meta.flag();
    boolean holdsCompanion = meta.flag();
    KeyColumns keys = readKeys(meta, size, hasLandmarks);
    FieldEntry.Ordinals ordinals = new FieldEntry.Ordinals(meta.column(size), meta.column(size));
    SetColumns sets = readSets(meta, size, hasLandmarks);
    if (!meta.flag()) {
      return new FieldEntry(
          coversIntervals,
          holdsCompanion,
          keys,
          sets,
          ordinals,
          null,
          null,
          null,
          null,
          null,
          null,
          bytes);
    }
    int dimension = Rotation.padded(info.getVectorDimension());
    float[] mean = meta.floats(dimension);
    float[] norms = meta.floats(2);
    Origin origin = new Origin(mean, norms[0], norms[1]);
    Codes codes = readCodes(meta, size, dimension);
    return new FieldEntry(
        coversIntervals,
        holdsCompanion,
        keys,
        sets,
        ordinals,
        origin,
        codes,
        readClusters(meta, size, origin, codes != null),
        readGraph(meta, size),
        null,
        null,
        bytes);
  }

  private static void writeKeys(DataOutput meta, KeyColumns keys) throws IOException {
    keys.starts().writeTo(meta);
    keys.ends().writeTo(meta);
    for (Column column : List.of(keys.keys(), keys.order(), keys.corners())) {
      column.writeTo(meta);
    }
  }

  private static KeyColumns readKeys(MetaInput meta, int size, boolean hasLandmarks)
      throws IOException {
    return new KeyColumns(
        EndpointColumn.read(meta, size, hasLandmarks),
        EndpointColumn.read(meta, size, hasLandmarks),
        meta.column(size),
        meta.column(size),
        1,
        meta.column(KeyTree.cornerCount(size)));
  }

  private static void writeSets(DataOutput meta, @Nullable SetColumns sets) throws IOException {
    meta.writeVInt(sets == null ? 0 : sets.entries().size());
    if (sets != null) {
      writeKeys(meta, sets.entries());
      sets.nodes().writeTo(meta);
      sets.firstKeys().writeTo(meta);
      sets.keys().writeTo(meta);
    }
  }

  private static @Nullable SetColumns readSets(MetaInput meta, int size, boolean hasLandmarks)
      throws IOException {
    int entries =
        meta.number(
            "a count of intervals of",
            (int) Math.min(SetColumns.MAX_ENTRIES, (long) size * GivenIntervals.MAX));
    return entries == 0
        ? null
        : new SetColumns(
            readKeys(meta, entries, hasLandmarks),
            meta.column(entries),
            meta.column(size + 1L),
            meta.column(entries));
  }

  private static void writeCodes(DataOutput meta, @Nullable Codes codes) throws IOException {
    meta.writeByte((byte) (codes == null ? 0 : codes.layout().bits()));
    if (codes != null) {
      meta.writeVLong(codes.fineOffset());
      meta.writeVLong(codes.slicedOffset());
    }
  }

  private static @Nullable Codes readCodes(MetaInput meta, int size, int dimension)
      throws IOException {
    int bits = meta.in().readByte();
    return bits == 0 ? null : meta.codes(new FineLayout(dimension, bits), size);
  }

  private static void writeClusters(DataOutput meta, FieldEntry.@Nullable StoredClusters stored)
      throws IOException {
    meta.writeVInt(stored == null ? 0 : stored.clusters().count());
    if (stored != null) {
      stored.clusters().writeTo(meta);
      meta.writeVLong(stored.boxesOffset());
      meta.writeVLong(stored.blocksOffset());
    }
  }

  private static FieldEntry.@Nullable StoredClusters readClusters(
      MetaInput meta, int size, Origin origin, boolean hasCodes) throws IOException {
    int dimension = origin.dimension();
    int count = meta.number("a count of clusters of", size);
    if (count == 0) {
      return null;
    }
    meta.check((long) count * dimension < meta.in().length(), "more centroids than the file holds");
    Clusters clusters = Clusters.read(meta.in(), count, size, origin);
    long boxes = meta.in().readVLong();
    long blocks = meta.in().readVLong();
    meta.checkInside("boxes", boxes, (long) clusters.blocks() * Long.BYTES);
    meta.checkInside(
        "blocks",
        blocks,
        hasCodes ? (long) clusters.blocks() * BitPlanes.blockBytes(dimension) : 0);
    return new FieldEntry.StoredClusters(clusters, boxes, blocks);
  }

  private static void writeGraph(DataOutput meta, @Nullable EdgeColumns graph) throws IOException {
    writeFlag(meta, graph != null);
    if (graph != null) {
      meta.writeVInt(graph.maxEdges());
      meta.writeVInt(graph.leastWindow());
      meta.writeVInt(graph.lostNodes());
      graph.edges().writeTo(meta);
      graph.firstEdges().writeTo(meta);
    }
  }

  private static @Nullable EdgeColumns readGraph(MetaInput meta, int size) throws IOException {
    if (!meta.flag()) {
      return null;
    }
    int maxEdges = meta.maxEdges();
    int leastWindow = meta.number("a least window of", size);
    int lostNodes = meta.lostNodes();
    Column edges = meta.columnOfAtMost((long) size * maxEdges);
    meta.check(edges.bits() == EdgeColumns.edgeBits(size), "edges of " + edges.bits() + " bits");
    return new EdgeColumns(maxEdges, leastWindow, lostNodes, edges, meta.column(size + 1L));
  }

  private static void writePartitions(
      DataOutput meta, @Nullable String field, @Nullable PartitionColumns partitions)
      throws IOException {
    writeFlag(meta, field != null);
    if (field == null) {
      return;
    }
    meta.writeString(field);
    meta.writeVInt(partitions == null ? 0 : partitions.count());
    if (partitions == null) {
      return;
    }
    for (Column column :
        List.of(
            partitions.valueBytes(),
            partitions.firstBytes(),
            partitions.firstSlots(),
            partitions.firstCorners(),
            partitions.nodes(),
            partitions.slotKeys(),
            partitions.corners(),
            partitions.byNode())) {
      column.writeTo(meta);
    }
    meta.writeVInt(partitions.subgraphs().size());
    for (Subgraph subgraph : partitions.subgraphs()) {
      meta.writeVInt(subgraph.partition());
      meta.writeVInt(subgraph.size());
      meta.writeVInt(subgraph.leastWindow());
      meta.writeVInt(subgraph.lostNodes());
    }
  }

  private static @Nullable PartitionColumns readPartitions(MetaInput meta, FieldEntry field)
      throws IOException {
    int size = field.size();
    int count = meta.number("a count of partitions of", size);
    return count == 0
        ? null
        : new PartitionColumns(
            meta.columnOfAtMost(size),
            meta.column(count + 1L),
            meta.column(count + 2L),
            meta.column(count + 1L),
            meta.column(size),
            meta.column(size),
            meta.columnOfAtMost(2L * size + 2),
            meta.column(size),
            readSubgraphs(meta, field, count));
  }

  private static List<Subgraph> readSubgraphs(MetaInput meta, FieldEntry field, int partitions)
      throws IOException {
    FieldEntry.StoredClusters stored = field.graph() == null ? null : field.clusters();
    int count = meta.number("a count of subgraphs of", stored == null ? 0 : partitions);
    List<Subgraph> subgraphs = new ArrayList<>();
    for (int first = 0, last = -1; stored != null && subgraphs.size() < count; ) {
      int partition = meta.number("a subgraph of partition", partitions - 1);
      int size = meta.number("a subgraph of size", field.size() - first);
      Subgraph subgraph =
          new Subgraph(
              partition, first, size, meta.number("a least window of", size), meta.lostNodes());
      Clusters clusters = stored.clusters();
      meta.check(
          partition > last
              && size > 0
              && clusters.firstNode(clusters.clusterOf(first + size - 1) + 1) == first + size,
          "a subgraph that is out of order, or does not end with a cluster");
      subgraphs.add(subgraph);
      first += size;
      last = partition;
    }
    return List.copyOf(subgraphs);
  }

  private static void writeFlag(DataOutput meta, boolean flag) throws IOException {
    meta.writeByte((byte) (flag ? 1 : 0));
  }
}
