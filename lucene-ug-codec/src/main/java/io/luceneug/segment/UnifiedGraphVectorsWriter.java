package io.luceneug.segment;

import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.FormatFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.KnnFieldVectorsWriter;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.hnsw.FlatVectorsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes the vectors through a flat format, then reopens them and builds each field's graph. A
 * flush and a merge differ only in how the vectors arrive, and in what a merge can inherit.
 */
public final class UnifiedGraphVectorsWriter extends KnnVectorsWriter {
  /**
   * The heap that building takes for each vector: about 60 edges with their scores and spare room,
   * and its interval, key and place in the key tree. The graph exists only during a flush, but is
   * charged from the start so that {@code IndexWriter}'s buffer limit bounds the peak.
   */
  private static final int BUILD_BYTES_PER_VECTOR = 680;

  private final SegmentWriteState state;
  private final FormatOptions options;
  private final Map<String, FieldInfo> fields = new TreeMap<>();
  private final List<Closeable> resources = new ArrayList<>();
  private final FlatVectorsWriter flatWriter;
  private final IndexOutput meta;
  private final IndexOutput data;
  private @Nullable MergeState mergeState;
  private long bufferedVectors;

  public UnifiedGraphVectorsWriter(SegmentWriteState state, FormatOptions options)
      throws IOException {
    this.state = state;
    this.options = options;
    try {
      meta = FormatFile.META.create(state);
      resources.add(meta);
      data = FormatFile.DATA.create(state);
      resources.add(data);
      flatWriter = FlatVectors.writer(state, options.quantizationBits());
      resources.add(flatWriter);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(resources);
      throw t;
    }
  }

  @Override
  public KnnFieldVectorsWriter<?> addField(FieldInfo info) throws IOException {
    fields.put(info.name, info);
    KnnFieldVectorsWriter<?> flat = flatWriter.addField(info);
    return IntervalSchema.isCompanion(info) ? flat : new FieldWriter<>(info, flat);
  }

  @Override
  public void flush(int maxDoc, Sorter.@Nullable DocMap sortMap) throws IOException {
    flatWriter.flush(maxDoc, sortMap);
  }

  @Override
  public @Nullable IORunnable mergeOneField(FieldInfo info, MergeState mergeState)
      throws IOException {
    this.mergeState = mergeState;
    fields.put(info.name, info);
    flatWriter.mergeOneFlatVectorField(info, mergeState);
    return null;
  }

  @Override
  public void finish() throws IOException {
    flatWriter.finish();
    resources.remove(flatWriter);
    flatWriter.close();
    // At flush, the state has no field infos yet.
    FieldInfos infos = new FieldInfos(fields.values().toArray(FieldInfo[]::new));
    SegmentReadState readState =
        new SegmentReadState(
            state.directory, state.segmentInfo, infos, state.context, state.segmentSuffix);
    meta.writeByte((byte) options.quantizationBits());
    try (FlatVectors vectors = FlatVectors.open(readState, false)) {
      GraphBuild build =
          new GraphBuild(options, vectors.exact(), infos, mergeState, state.infoStream);
      for (FieldInfo info : infos) {
        if (!IntervalSchema.isCompanion(info)) {
          meta.writeInt(info.number);
          build.write(info, data).writeTo(meta);
        }
      }
    }
    meta.writeInt(-1);
    CodecUtil.writeFooter(meta);
    CodecUtil.writeFooter(data);
  }

  @Override
  public long ramBytesUsed() {
    return flatWriter.ramBytesUsed() + bufferedVectors * BUILD_BYTES_PER_VECTOR;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(resources);
  }

  /** Counts a field's vectors, and refuses those that would spoil its graph. */
  private final class FieldWriter<T> extends KnnFieldVectorsWriter<T> {
    private final FieldInfo info;
    private final String companion;
    private final KnnFieldVectorsWriter<T> flat;

    FieldWriter(FieldInfo info, KnnFieldVectorsWriter<T> flat) {
      this.info = info;
      this.flat = flat;
      companion = IntervalSchema.companionOf(info.name);
    }

    // An exception here refuses one document; in addField or flush it would abort the IndexWriter.
    @Override
    public void addValue(int doc, T vector) throws IOException {
      if (fields.containsKey(companion)) {
        // A caller that reuses its array may have changed it since the field checked it.
        double squaredNorm =
            vector instanceof float[] floats
                ? VectorChecks.squaredNorm(info.name, floats)
                : VectorChecks.squaredNorm(info.name, (byte[]) vector);
        VectorChecks.checkNorm(info.name, squaredNorm, info.getVectorSimilarityFunction());
      } else if (info.getAttribute(IntervalSchema.HAS_COMPANION_ATTRIBUTE) != null) {
        throw VectorChecks.refuse(
            info.name,
            "its intervals, in \""
                + companion
                + "\", did not reach the same UnifiedGraphVectorsFormat. "
                + "Add all of IntervalVectorFields.of(...) to the document, and either wrap your codec in UnifiedGraphCodec or route fields by UnifiedGraphCodec.vectorFieldOf(field)");
      }
      flat.addValue(doc, vector);
      bufferedVectors++;
    }

    @Override
    public T copyValue(T vector) {
      return flat.copyValue(vector);
    }

    @Override
    public long ramBytesUsed() {
      return flat.ramBytesUsed();
    }
  }
}
