package io.luceneug.segment;

import io.luceneug.partition.FlushedFields;
import io.luceneug.partition.Partitioning;
import io.luceneug.revision.MergedIntervals;
import io.luceneug.scale.IntervalList;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.IntervalVector;
import io.luceneug.schema.VectorChecks;
import io.luceneug.schema.WrittenDocValues;
import io.luceneug.staleness.SegmentPartitions;
import io.luceneug.staleness.SegmentVersion;
import io.luceneug.store.DataWriter;
import io.luceneug.store.FieldFormat;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.FormatFile;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.KnnFieldVectorsWriter;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.hnsw.FlatFieldVectorsWriter;
import org.apache.lucene.codecs.hnsw.FlatVectorsWriter;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes the vectors through a flat format, then reopens them and builds each field's codes and
 * graph. A flush and a merge differ only in how the vectors arrive, and in what a merge can
 * inherit.
 *
 * <p>A companion that has the very documents of its vector field is not stored, since that field's
 * keys hold the same intervals.
 */
public final class UnifiedGraphVectorsWriter extends KnnVectorsWriter {

  /**
   * The heap that building takes for each vector: up to 40 edges, and its interval, key, number and
   * place in the key tree. They exist only during a flush, but are charged from the start so that
   * {@code IndexWriter}'s buffer limit bounds the peak.
   */
  private static final int BUILD_BYTES_PER_VECTOR = 256;

  private final SegmentWriteState state;
  private final FormatOptions options;
  private final Map<String, FieldInfo> fields = new TreeMap<>();
  private final Map<String, FlatFieldVectorsWriter<?>> buffered = new HashMap<>();
  private final Map<FieldInfo, CompanionBuffer> bufferedCompanions = new LinkedHashMap<>();

  /** The companions that are not stored, under the names of their vector fields. */
  private final Map<String, IOSupplier<ByteVectorValues>> held = new HashMap<>();

  /** The sets of a flush, likewise, and then by document. */
  private final Map<String, Int2ObjectMap<IntervalList>> flushedSets = new HashMap<>();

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
    SegmentVersion.record(state.segmentInfo);
    try {
      meta = FormatFile.META.create(state, FieldFormat.VERSION);
      resources.add(meta);
      data = FormatFile.DATA.create(state, FieldFormat.VERSION);
      resources.add(data);
      flatWriter = FlatVectors.writer(state);
      resources.add(flatWriter);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(resources);
      throw t;
    }
  }

  @Override
  public KnnFieldVectorsWriter<?> addField(FieldInfo info) throws IOException {
    fields.put(info.name, info);
    if (IntervalSchema.isCompanion(info)) {
      CompanionBuffer buffer = new CompanionBuffer(info);
      bufferedCompanions.put(info, buffer);
      return buffer;
    }
    FlatFieldVectorsWriter<?> flat = flatWriter.addField(info);
    buffered.put(info.name, flat);
    return new FieldWriter<>(info, flat);
  }

  @Override
  public void flush(int maxDoc, Sorter.@Nullable DocMap sortMap) throws IOException {
    for (Map.Entry<FieldInfo, CompanionBuffer> companion : bufferedCompanions.entrySet()) {
      String field = IntervalSchema.vectorFieldOf(companion.getKey().name);
      CompanionBuffer buffer = companion.getValue();
      flushedSets.put(field, buffer.sets(sortMap));
      FlatFieldVectorsWriter<?> vectors = buffered.get(field);
      if (vectors != null && sameDocs(vectors.getDocsWithFieldSet().iterator(), buffer.docs())) {
        held.put(field, () -> buffer.inOrder(sortMap));
      } else {
        @SuppressWarnings("unchecked") // A companion's vectors are bytes.
        var flat = (FlatFieldVectorsWriter<byte[]>) flatWriter.addField(companion.getKey());
        buffer.copyTo(flat);
      }
    }
    flatWriter.flush(maxDoc, sortMap);
  }

  @Override
  public @Nullable IORunnable mergeOneField(FieldInfo info, MergeState mergeState)
      throws IOException {
    this.mergeState = mergeState;
    fields.put(info.name, info);
    if (!IntervalSchema.isCompanion(info)) {
      flatWriter.mergeOneFlatVectorField(info, mergeState);
    }
    return null;
  }

  /** Runs once the merge has named all the fields that this writer gets. */
  private void mergeCompanion(FieldInfo companion, MergeState merge) throws IOException {
    FieldInfo field = fields.get(IntervalSchema.vectorFieldOf(companion.name));
    if (field != null
        && !IntervalSchema.isCompanion(field)
        && sameDocs(mergedDocs(field, merge), mergedDocs(companion, merge))) {
      held.put(field.name, () -> MergedVectorValues.mergeByteVectorValues(companion, merge));
    } else {
      flatWriter.mergeOneFlatVectorField(companion, merge);
    }
  }

  private static DocIdSetIterator mergedDocs(FieldInfo info, MergeState merge) throws IOException {
    return switch (info.getVectorEncoding()) {
      case FLOAT32 -> MergedVectorValues.mergeFloatVectorValues(info, merge).iterator();
      case BYTE -> MergedVectorValues.mergeByteVectorValues(info, merge).iterator();
    };
  }

  private static boolean sameDocs(DocIdSetIterator one, DocIdSetIterator other) throws IOException {
    while (one.nextDoc() == other.nextDoc()) {
      if (one.docID() == DocIdSetIterator.NO_MORE_DOCS) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void finish() throws IOException {
    for (FieldInfo info : fields.values()) {
      if (mergeState != null && IntervalSchema.isCompanion(info)) {
        mergeCompanion(info, mergeState);
      }
    }
    flatWriter.finish();
    resources.remove(flatWriter);
    flatWriter.close();
    // At flush, the state has no field infos yet.
    FieldInfos infos = new FieldInfos(fields.values().toArray(FieldInfo[]::new));
    SegmentReadState readState =
        new SegmentReadState(
            state.directory, state.segmentInfo, infos, state.context, state.segmentSuffix);

    FieldInfos all =
        mergeState == null ? FlushedFields.of(state.segmentInfo) : mergeState.mergeFieldInfos;
    try (FlatVectors vectors = FlatVectors.open(readState, false);
        WrittenDocValues docValues = all == null ? null : new WrittenDocValues(all, state)) {
      MergedIntervals merged =
          mergeState == null || docValues == null ? null : new MergedIntervals(docValues);
      for (FieldInfo info : infos) {
        if (!IntervalSchema.isCompanion(info)) {
          meta.writeInt(info.number);
          FieldBuild build =
              new FieldBuild(
                  options,
                  state,
                  vectors.exact(),
                  info,
                  intervalsOf(info.name, infos, vectors, merged),
                  mergeState);
          FieldFormat.write(meta, build.write(new DataWriter(data), keyword(info, docValues)));
        }
      }
    }
    meta.writeInt(-1);
    CodecUtil.writeFooter(meta);
    CodecUtil.writeFooter(data);
  }

  /**
   * Returns the values to partition a field by, if the segment has them. Unsuitable ones are left
   * for a search to refuse, since an exception here would close the writer and lose its documents.
   */
  private @Nullable SortedSetDocValues keyword(
      FieldInfo vectors, @Nullable WrittenDocValues docValues) throws IOException {
    String field = options.partitionField();
    if (field == null) {
      return null;
    }
    SegmentPartitions.record(state.segmentInfo, vectors.name, field, docValues != null);
    FieldInfo keyword = docValues == null ? null : docValues.infos().fieldInfo(field);
    return docValues != null && keyword != null && Partitioning.suits(keyword)
        ? docValues.keywords(keyword)
        : null;
  }

  private FieldIntervals intervalsOf(
      String field, FieldInfos infos, FlatVectors stored, @Nullable MergedIntervals merged)
      throws IOException {
    IOSupplier<ByteVectorValues> companion = held.get(field);
    if (companion == null && IntervalSchema.hasIntervals(infos, field)) {
      companion = () -> stored.exact().getByteVectorValues(IntervalSchema.companionOf(field));
    }
    if (companion == null || merged == null) {
      return new FieldIntervals(
          companion,
          held.containsKey(field),
          () -> flushedSets.getOrDefault(field, Int2ObjectMaps.emptyMap()),
          Int2ObjectMaps.emptyMap());
    }
    return new FieldIntervals(
        companion, held.containsKey(field), () -> merged.sets(field), merged.revisions(field));
  }

  @Override
  public long ramBytesUsed() {
    long bytes = flatWriter.ramBytesUsed() + bufferedVectors * BUILD_BYTES_PER_VECTOR;
    for (CompanionBuffer companion : bufferedCompanions.values()) {
      bytes += companion.ramBytesUsed();
    }
    return bytes;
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
    // A caller that reuses its arrays may have changed them since the fields checked them.
    @Override
    public void addValue(int doc, T vector) throws IOException {
      checkVector(vector);
      flat.addValue(doc, vector);
      bufferedVectors++;
    }

    private void checkVector(T vector) {
      boolean hasInterval = IntervalVector.wasJustRead(vector);
      if (fields.containsKey(companion)) {
        double squaredNorm =
            vector instanceof float[] floats
                ? VectorChecks.squaredNorm(info.name, floats)
                : VectorChecks.squaredNorm(info.name, (byte[]) vector);
        VectorChecks.checkNorm(info.name, squaredNorm, info.getVectorSimilarityFunction());
      } else if (hasInterval && (IntervalVector.began(info) || routesCompanionElsewhere())) {
        // The note alone is no proof: another writer's codec may have left it, for the same array.
        throw VectorChecks.refuse(
            info.name,
            "its intervals, in \""
                + companion
                + "\", did not reach the same UnifiedGraphVectorsFormat. "
                + "Add all of IntervalVectorFields.of(...) to the document, and either wrap your codec in UnifiedGraphCodec or route fields by UnifiedGraphCodec.vectorFieldOf(field)");
      }
    }

    private boolean routesCompanionElsewhere() {
      return state.segmentInfo.getCodec().knnVectorsFormat()
              instanceof PerFieldKnnVectorsFormat perField
          && !perField
              .getKnnVectorsFormatForField(info.name)
              .equals(perField.getKnnVectorsFormatForField(companion));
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
