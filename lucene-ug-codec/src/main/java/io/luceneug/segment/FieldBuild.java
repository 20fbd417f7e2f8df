package io.luceneug.segment;

import io.luceneug.codes.Codes;
import io.luceneug.codes.Residuals;
import io.luceneug.codes.RowLayout;
import io.luceneug.graph.Edge;
import io.luceneug.graph.build.Construction;
import io.luceneug.graph.build.Numbering;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Workers;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.schema.VectorChecks;
import io.luceneug.store.Column;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.KeyPacking;
import io.luceneug.store.LayerEntry;
import io.luceneug.store.v1.DataWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.InfoStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds and writes one field's key tree, codes and graph, from a new segment's finished flat
 * vectors.
 */
final class FieldBuild {
  private static final String INFO_COMPONENT = "UG";

  private final FormatOptions options;
  private final KnnVectorsReader flat;
  private final FieldInfo info;
  private final VectorSimilarityFunction similarity;
  private final KnnVectorValues vectors;
  private final FieldIntervals intervals;
  private final @Nullable MergeState merge;
  private final List<VectorPairScorer> scorers = new ArrayList<>();

  /** The endpoints once they are written, and the keys of the vectors by ordinal. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ranks(Column starts, Column ends, Numbering numbering) {}

  /**
   * Prepares a build.
   *
   * @param flat the segment's full vectors
   * @param merge the merge that makes the segment, or null at flush
   */
  FieldBuild(
      FormatOptions options,
      KnnVectorsReader flat,
      FieldInfo info,
      FieldIntervals intervals,
      @Nullable MergeState merge)
      throws IOException {
    this.options = options;
    this.flat = flat;
    this.info = info;
    this.intervals = intervals;
    this.merge = merge;
    similarity = info.getVectorSimilarityFunction();
    vectors = FlatVectors.values(flat, info);

    if (vectors.size() > Edge.MAX_NODES) {
      throw VectorChecks.refuse(
          info.name,
          "a segment holds at most "
              + Edge.MAX_NODES
              + " vectors, not "
              + vectors.size()
              + "; merge to more segments");
    }
  }

  /**
   * Writes the field's data, and logs one line unless the field is too small for codes or a graph.
   */
  FieldEntry write(DataWriter data, InfoStream infoStream) throws IOException {
    long began = System.nanoTime();
    int size = vectors.size();
    RowLayout layout = options.rowLayout(size, vectors.dimension());
    Residuals residuals = layout == null ? null : Residuals.of(vectors, similarity);
    boolean hasGraph =
        options.wantsGraph(size, residuals != null)
            && VectorChecks.areComparable(vectors, similarity);
    Ranks ranks = rank(data, hasGraph);
    Numbering numbering = ranks.numbering;
    FieldEntry.Ordinals ordinals = data.ordinals(numbering);
    Codes codes =
        layout == null || residuals == null
            ? null
            : data.codes(residuals, layout, numbering, this::checkAborted);

    MergeInputs inputs = MergeInputs.NONE;
    OnHeapLayer layer;
    if (hasGraph) {
      Construction construction = options.construction();
      int scanned = FormatOptions.scannedBelow(size, codes != null);
      if (merge != null && construction.inherits()) {
        inputs =
            MergeInputs.of(merge, info, vectors, numbering.nodes(), scanned, intervals.revised());
      }
      layer =
          construction.build(
              numbering.tree(), scanned, workers(similarity, numbering.ords()), inputs.graphs());
      if (Lengths.hideShortVectors(vectors, similarity)) {
        // A zero vector has no direction.
        VectorSimilarityFunction byLikeness =
            VectorChecks.areComparable(vectors, VectorSimilarityFunction.COSINE)
                ? VectorSimilarityFunction.COSINE
                : VectorSimilarityFunction.EUCLIDEAN;
        layer.interleave(
            construction.build(
                numbering.tree(), scanned, workers(byLikeness, numbering.ords()), List.of()));
      }
    } else {
      layer = new OnHeapLayer(numbering.tree(), 0, 0, null);
    }
    LayerEntry base =
        data.layer(layer, numbering.cellDepth(), KeyPacking.of(ranks.starts, ranks.ends));
    FieldEntry entry =
        new FieldEntry(
            intervals.companion() != null,
            intervals.held(),
            inputs.lostNodes(),
            ranks.starts,
            ranks.ends,
            base,
            ordinals,
            codes);
    if ((hasGraph || codes != null) && infoStream.isEnabled(INFO_COMPONENT)) {
      infoStream.message(INFO_COMPONENT, describe(entry, inputs, System.nanoTime() - began));
    }
    return entry;
  }

  /** Writes the endpoints at once, so that they take no heap while the graph is built. */
  private Ranks rank(DataWriter data, boolean hasGraph) throws IOException {
    RankedIntervals ranked = intervals.ranked(vectors);
    return new Ranks(
        data.endpoints(ranked.starts()),
        data.endpoints(ranked.ends()),
        hasGraph
            ? Numbering.byCellAndNearness(ranked.keys(), workers(similarity, null))
            : Numbering.byKey(ranked.keys()));
  }

  /**
   * Returns workers that score nodes with the given ordinals, or else ordinals. The executor limits
   * their threads.
   */
  private Workers workers(VectorSimilarityFunction measure, int @Nullable [] ords)
      throws IOException {
    Executor executor = merge == null ? options.flushExecutor() : merge.intraMergeTaskExecutor;
    List<VectorPairScorer> own = new ArrayList<>();
    for (int i = 0; i < (executor == null ? 1 : Runtime.getRuntime().availableProcessors()); i++) {
      own.add(new VectorPairScorer(FlatVectors.values(flat, info), measure, ords));
    }
    scorers.addAll(own);
    return new Workers(own, executor == null ? Runnable::run : executor, this::checkAborted);
  }

  private void checkAborted() throws IOException {
    if (merge != null) {
      merge.checkAborted();
    }
  }

  private String describe(FieldEntry entry, MergeInputs inputs, long nanos) {
    LayerEntry base = entry.base();
    return String.format(
        Locale.ROOT,
        "built graph: field=%s intervals=%b nodes=%d reused=%d guided=%d distances=%d meanDegree=%.1f maxDegree=%d bytes=%d codeBytes=%d millis=%d",
        info.name,
        entry.coversIntervals(),
        base.size(),
        inputs.completeNodes(),
        inputs.guidedNodes(),
        scorers.stream().mapToLong(VectorPairScorer::scored).sum(),
        base.edges().count() / (double) base.size(),
        base.maxEdges(),
        entry.bytes(),
        entry.codeBytes(),
        TimeUnit.NANOSECONDS.toMillis(nanos));
  }
}
