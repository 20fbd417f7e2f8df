package io.luceneug.match;

import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.Codes;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.keys.KeyIndex;
import io.luceneug.partition.Runs;
import io.luceneug.scale.Scale;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.KeyColumns;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** One field of one segment, opened for one search with one target. For one thread. */
public record SearchableGraph(
    FieldEntry entry,
    RandomAccessInput data,
    KnnVectorsReader flat,
    Documents documents,
    Scorers scorers,
    Revisions revisions) {
  /** Tells what a reader of the segment sees as revised, given the field's scale. */
  public interface Revisions {
    /** Returns the stored parts, and then those of the revised nodes. */
    List<GraphPart> parts(SearchableGraph graph, LeafReader reader, Scale scale) throws IOException;

    /** Returns the documents whose intervals are not the stored ones. */
    DocIdSet docs(SearchableGraph graph, LeafReader reader, Scale scale) throws IOException;
  }

  /** Opens the stored nodes, one for each of the {@link #vectors()}. */
  public Layout openLayout() {
    KeyIndex keys = entry.keys().open(data);
    Codes codes = entry.codes();
    FieldEntry.StoredClusters stored = entry.clusters();
    Partitions partitions = partitions();
    return new Layout(
        keys,
        codes == null
            ? null
            : new Layout.Sliced(
                SlicedCodes.in(data, codes.slicedOffset(), codes.layout().dimension()),
                partitions == null ? Runs.of(keys, 0) : partitions.runs()),
        stored == null
            ? null
            : new OpenClusters(
                stored.clusters(), keys, data, stored.boxesOffset(), stored.blocksOffset()),
        entry.graph() == null ? null : entry.graph().open(data, entry.subgraphs()));
  }

  /** Returns the keyword field that the segment's writer was to partition by, if any. */
  public @Nullable String partitionField() {
    return entry.partitionField();
  }

  /** Returns null if the field has none. */
  public @Nullable Partitions partitions() {
    return entry.partitions() == null ? null : new Partitions(entry, entry.partitions(), data);
  }

  /** Returns the parts that the segment was written with, less some nodes. Any sets come second. */
  public List<GraphPart> storedParts(Scale scale, @Nullable Bits outdated) {
    KeyColumns keys = entry.keys();
    GraphPart single =
        new GraphPart(scale, openLayout(), null, keys.starts(data), keys.ends(data), outdated);
    return entry.sets() == null
        ? List.of(single)
        : List.of(
            single, GraphPart.ofSets(scale, single.layout(), entry.sets().open(data), outdated));
  }

  /** Returns the parts that hold the nodes as a reader of this segment sees them. */
  public List<GraphPart> parts(LeafReader reader, Scale scale) throws IOException {
    return revisions.parts(this, reader, scale);
  }

  /** Returns the field's vectors, which map between ordinals and documents. */
  public KnnVectorValues vectors() throws IOException {
    return FlatVectors.values(flat, scorers.field());
  }

  public int ordOf(int node) throws IOException {
    return entry.ordOf(data, node);
  }

  public int nodeOf(int ord) throws IOException {
    return entry.nodeOf(data, ord);
  }
}
