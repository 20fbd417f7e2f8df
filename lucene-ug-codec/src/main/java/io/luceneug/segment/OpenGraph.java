package io.luceneug.segment;

import io.luceneug.cluster.OpenClusters;
import io.luceneug.codes.Closeness;
import io.luceneug.codes.Codes;
import io.luceneug.codes.FineEstimator;
import io.luceneug.codes.FineLayout;
import io.luceneug.codes.Origin;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.graph.Graph;
import io.luceneug.keys.Endpoints;
import io.luceneug.keys.KeyIndex;
import io.luceneug.nearest.source.Layout;
import io.luceneug.nearest.source.Scorers;
import io.luceneug.revision.SegmentRevisions;
import io.luceneug.scale.Scale;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.sets.KeySets;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.SetColumns;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.jspecify.annotations.Nullable;

/**
 * One field as one search sees it. Vectors and scorers are opened on demand, since many segments
 * have no match.
 */
final class OpenGraph implements SearchableGraph, Scorers, Layout {
  private final FieldInfo info;
  private final FieldEntry entry;
  private final RandomAccessInput data;
  private final KnnVectorsReader flat;
  private final IOSupplier<RandomVectorScorer> vectorScorer;
  private final Supplier<float[]> rotatedTarget;
  private final SegmentRevisions revisions;
  private final KeyIndex keys;
  private @Nullable Graph graph;
  private @Nullable ExactScorer exact;
  private boolean prepared;
  private @Nullable Closeness closeness;
  private @Nullable FineEstimator fine;

  OpenGraph(
      FieldInfo info,
      FieldEntry entry,
      RandomAccessInput data,
      KnnVectorsReader flat,
      IOSupplier<RandomVectorScorer> vectorScorer,
      Supplier<float[]> rotatedTarget,
      SegmentRevisions revisions) {
    this.info = info;
    this.entry = entry;
    this.data = data;
    this.flat = flat;
    this.vectorScorer = vectorScorer;
    this.rotatedTarget = rotatedTarget;
    this.revisions = revisions;
    keys = entry.keys().open(data);
  }

  @Override
  public Layout layout() {
    return this;
  }

  @Override
  public Endpoints starts() {
    return entry.keys().starts(data);
  }

  @Override
  public Endpoints ends() {
    return entry.keys().ends(data);
  }

  @Override
  public @Nullable KeySets sets() {
    SetColumns sets = entry.sets();
    return sets == null ? null : sets.open(data);
  }

  @Override
  public List<GraphPart> parts(LeafReader reader, Scale scale) throws IOException {
    return revisions.parts(reader, info.name, scale, this);
  }

  @Override
  public DocIdSet revisedDocs(LeafReader reader, Scale scale) throws IOException {
    return revisions.docs(reader, info.name, scale, this);
  }

  @Override
  public KnnVectorValues vectors() throws IOException {
    return FlatVectors.values(flat, info);
  }

  @Override
  public int ordOf(int node) throws IOException {
    return entry.ordOf(data, node);
  }

  @Override
  public int nodeOf(int ord) throws IOException {
    return entry.nodeOf(data, ord);
  }

  @Override
  public Scorers scorers() {
    return this;
  }

  @Override
  public KeyIndex keys() {
    return keys;
  }

  @Override
  public SlicedCodes.Blocks slicedCodes() {
    Codes codes = Objects.requireNonNull(entry.codes());
    return SlicedCodes.in(data, codes.slicedOffset(), codes.layout().dimension());
  }

  @Override
  public @Nullable OpenClusters clusters() {
    FieldEntry.StoredClusters stored = entry.clusters();
    return stored == null
        ? null
        : new OpenClusters(stored.clusters(), data, stored.boxesOffset(), stored.blocksOffset());
  }

  @Override
  public @Nullable Graph graph() {
    EdgeColumns edges = entry.graph();
    if (graph == null && edges != null) {
      graph = edges.open(data);
    }
    return graph;
  }

  @Override
  public FieldInfo field() {
    return info;
  }

  @Override
  public @Nullable FineLayout fineLayout() {
    Codes codes = entry.codes();
    return codes == null ? null : codes.layout();
  }

  @Override
  public @Nullable Closeness closeness() {
    Origin origin = entry.origin();
    if (!prepared && origin != null) {
      closeness = Closeness.of(info, rotatedTarget.get(), origin);
      prepared = true;
    }
    return closeness;
  }

  @Override
  public FineEstimator fine() {
    if (fine == null) {
      Codes codes = Objects.requireNonNull(entry.codes());
      fine =
          new FineEstimator(
              data, codes.fineOffset(), codes.layout(), Objects.requireNonNull(closeness()));
    }
    return fine;
  }

  @Override
  public ExactScorer exact() throws IOException {
    if (exact == null) {
      exact = new ExactScorer(vectorScorer.get(), entry, data);
    }
    return exact;
  }

  @Override
  public void prefetch(int[] nodes, int count) throws IOException {
    if (count > 0) {
      exact().prefetch(nodes, count);
    }
  }
}
