package io.luceneug.segment;

import io.luceneug.graph.Edge;
import io.luceneug.graph.Layer;
import io.luceneug.graph.build.Construction;
import io.luceneug.graph.build.OnHeapLayer;
import io.luceneug.graph.build.Workers;
import io.luceneug.interval.Interval;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.InfoStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds and writes the graphs of a new segment from its finished flat vectors.
 *
 * @param options how to build
 * @param flat the segment's full vectors, companions included
 * @param infos the fields that {@code flat} has
 * @param mergeState the merge that makes the segment, or null at flush
 * @param infoStream gets one line for each graph
 */
record GraphBuild(
    FormatOptions options,
    KnnVectorsReader flat,
    FieldInfos infos,
    @Nullable MergeState mergeState,
    InfoStream infoStream) {
  private static final String INFO_COMPONENT = "UG";

  FieldEntry write(FieldInfo info, IndexOutput data) throws IOException {
    long began = System.nanoTime();
    KnnVectorValues vectors = FlatVectors.values(flat, info);
    if (vectors.size() > Edge.MAX_NODES) {
      throw VectorChecks.refuse(
          info.name,
          "a segment holds at most "
              + Edge.MAX_NODES
              + " vectors, not "
              + vectors.size()
              + "; merge to more segments");
    }
    boolean coversIntervals = IntervalSchema.hasIntervals(infos, info.name);
    RankedIntervals intervals = intervals(info, vectors, coversIntervals);
    if (vectors.size() < Math.max(1, options.tinySegmentThreshold())) {
      return FieldEntry.write(
          data, coversIntervals, 0, intervals, OnHeapLayer.withoutEdges(intervals.keys()));
    }

    Construction construction = options.construction();
    ReusableGraph reused =
        mergeState != null && construction.inherits()
            ? ReusableGraph.largest(mergeState, info, vectors)
            : null;
    List<VectorPairScorer> scorers = new ArrayList<>();
    Layer layer =
        construction.build(
            intervals.keys(), workers(info, scorers), reused == null ? null : reused.inheritance());
    FieldEntry entry =
        FieldEntry.write(
            data, coversIntervals, reused == null ? 0 : reused.lostNodes(), intervals, layer);

    if (infoStream.isEnabled(INFO_COMPONENT)) {
      infoStream.message(
          INFO_COMPONENT,
          String.format(
              Locale.ROOT,
              "built graph: field=%s intervals=%b nodes=%d reused=%d distances=%d meanDegree=%.1f maxDegree=%d bytes=%d millis=%d",
              info.name,
              coversIntervals,
              layer.size(),
              reused == null ? 0 : reused.liveNodes(),
              scorers.stream().mapToLong(VectorPairScorer::scored).sum(),
              entry.base().edges().count() / (double) Math.max(1, layer.size()),
              entry.base().maxEdges(),
              entry.bytes(),
              TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began)));
    }
    return entry;
  }

  /** Joins the vectors to the companion's intervals by document; either may lack the other. */
  private RankedIntervals intervals(
      FieldInfo info, KnnVectorValues vectors, boolean coversIntervals) throws IOException {
    IntArrayList ords = new IntArrayList();
    LongArrayList starts = new LongArrayList();
    LongArrayList ends = new LongArrayList();
    if (coversIntervals) {
      ByteVectorValues companion = flat.getByteVectorValues(IntervalSchema.companionOf(info.name));
      int next = 0;
      for (int ord = 0; ord < vectors.size(); ord++) {
        int doc = vectors.ordToDoc(ord);
        while (next < companion.size() && companion.ordToDoc(next) < doc) {
          next++;
        }
        if (next < companion.size() && companion.ordToDoc(next) == doc) {
          Interval interval = IntervalSchema.decode(companion.vectorValue(next), 0);
          ords.add(ord);
          starts.add(interval.encodedStart());
          ends.add(interval.encodedEnd());
        }
      }
    }
    return new RankedIntervals(
        vectors.size(), ords.toIntArray(), starts.toLongArray(), ends.toLongArray());
  }

  /**
   * Returns the workers, and adds their scorers to the list. The merge scheduler limits their
   * threads.
   */
  private Workers workers(FieldInfo info, List<VectorPairScorer> scorers) throws IOException {
    Executor executor = mergeState == null ? null : mergeState.intraMergeTaskExecutor;
    int count = executor == null ? 1 : Runtime.getRuntime().availableProcessors();
    for (int i = 0; i < count; i++) {
      scorers.add(
          new VectorPairScorer(FlatVectors.values(flat, info), info.getVectorSimilarityFunction()));
    }
    return new Workers(
        scorers,
        executor == null ? Runnable::run : executor,
        mergeState == null ? () -> {} : mergeState::checkAborted);
  }
}
