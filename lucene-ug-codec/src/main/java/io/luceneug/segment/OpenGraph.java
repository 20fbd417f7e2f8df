package io.luceneug.segment;

import io.luceneug.codes.Closeness;
import io.luceneug.codes.Codes;
import io.luceneug.codes.RowEstimator;
import io.luceneug.codes.RowLayout;
import io.luceneug.codes.SketchEstimator;
import io.luceneug.codes.Sketches;
import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.nearest.Scorers;
import io.luceneug.keys.Endpoints;
import io.luceneug.revision.SegmentRevisions;
import io.luceneug.scale.Scale;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.VectorPrefetch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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
final class OpenGraph implements SearchableGraph, Scorers {
  private final FieldInfo info;
  private final FieldEntry entry;
  private final RandomAccessInput data;
  private final KnnVectorsReader flat;
  private final IOSupplier<RandomVectorScorer> vectorScorer;
  private final Supplier<float[]> rotatedTarget;
  private final SegmentRevisions revisions;

  private @Nullable NodeScorer exact;
  private boolean prepared;
  private @Nullable Closeness closeness;
  private @Nullable RowEstimator rows;
  private @Nullable SketchEstimator sketches;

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
  }

  @Override
  public Layer layer() {
    return entry.layer(data);
  }

  @Override
  public Endpoints starts() {
    return entry.starts(data);
  }

  @Override
  public Endpoints ends() {
    return entry.ends(data);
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
  public int vectorBytes() {
    return info.getVectorDimension() * info.getVectorEncoding().byteSize;
  }

  @Override
  public @Nullable RowLayout rowLayout() {
    Codes codes = entry.codes();
    return codes == null ? null : codes.layout();
  }

  @Override
  public boolean estimates() {
    Codes codes = entry.codes();
    if (!prepared && codes != null) {
      closeness = Closeness.of(info, rotatedTarget.get(), codes.centroid());
      prepared = true;
    }
    return closeness != null;
  }

  @Override
  public NodeScorer exact() throws IOException {
    if (exact == null) {
      NodeScorer byOrd = VectorPrefetch.before(vectorScorer.get());
      IntArrayList ords = new IntArrayList(32);
      exact =
          (nodes, scores, count) -> {
            ords.clear();
            for (int i = 0; i < count; i++) {
              ords.add(ordOf(nodes[i]));
            }
            byOrd.score(ords.elements(), scores, count);
          };
    }
    return exact;
  }

  @Override
  public RowEstimator rows() {
    if (rows == null) {
      Codes codes = Objects.requireNonNull(entry.codes());
      rows =
          new RowEstimator(
              data, codes.rowsOffset(), codes.layout(), Objects.requireNonNull(closeness));
    }
    return rows;
  }

  @Override
  public SketchEstimator sketches() {
    if (sketches == null) {
      Codes codes = Objects.requireNonNull(entry.codes());
      sketches =
          new SketchEstimator(
              Sketches.in(data, codes.sketchesOffset(), codes.layout().dimension()),
              Objects.requireNonNull(closeness));
    }
    return sketches;
  }
}
