package io.luceneug.segment;

import io.luceneug.codes.Rotation;
import io.luceneug.match.Documents;
import io.luceneug.match.GraphProbe;
import io.luceneug.match.Scorers;
import io.luceneug.match.SearchableGraph;
import io.luceneug.revision.SegmentRevisions;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.schema.VectorChecks;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FieldFormat;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.FormatFile;
import io.luceneug.store.MetaInput;
import io.luceneug.store.backward.Version0;
import io.luceneug.store.backward.Version1;
import io.luceneug.store.backward.Version2;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.DataAccessHint;
import org.apache.lucene.store.FileDataHint;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.PreloadHint;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.jspecify.annotations.Nullable;

/**
 * Opens a segment's graphs. It answers plain kNN searches itself, and a {@link GraphProbe} with the
 * graph.
 */
public final class UnifiedGraphVectorsReader extends KnnVectorsReader {
  private final SegmentReadState state;
  private final FieldInfos fieldInfos;
  private final Map<String, FieldEntry> entries;

  private final IndexInput data;
  private final FlatVectors flat;
  private final SegmentRevisions revisions = new SegmentRevisions();

  /** Whether the merge that last asked for an instance has verified the checksums. */
  private final AtomicBoolean verifiedForMerge;

  private final boolean merging;

  public UnifiedGraphVectorsReader(SegmentReadState state) throws IOException {
    this.state = state;
    fieldInfos = state.fieldInfos;
    entries = new HashMap<>();
    verifiedForMerge = new AtomicBoolean();
    merging = false;
    List<Closeable> opened = new ArrayList<>();
    FormatFile.Opened metaFile =
        FormatFile.META.open(state, IOContext.READONCE, Version0.VERSION, FieldFormat.VERSION);
    int version = metaFile.version();
    try (IndexInput meta = metaFile.input()) {
      CodecUtil.checksumEntireFile(meta);
      FormatFile.Opened dataFile = openDataFile(forSearches());
      data = dataFile.input();
      opened.add(data);
      MetaInput fields = new MetaInput(meta, state.segmentInfo.maxDoc(), data.length());
      fields.check(
          dataFile.version() == version,
          "version " + version + " beside data of version " + dataFile.version());
      flat = FlatVectors.open(state, readMeta(meta, fields, version));
      opened.add(flat);
      checkSizes();
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(opened);
      throw t;
    }
  }

  private UnifiedGraphVectorsReader(UnifiedGraphVectorsReader reader) throws IOException {
    state = reader.state;
    fieldInfos = reader.fieldInfos;
    entries = reader.entries;

    data = reader.data;
    flat = reader.flat.forMerge();
    verifiedForMerge = reader.verifiedForMerge;
    merging = true;
  }

  /**
   * Lucene takes an instance for each field, companions included, and then checks each. They all
   * read the same files, so only the first check of a merge does the work.
   */
  @Override
  public KnnVectorsReader getMergeInstance() throws IOException {
    verifiedForMerge.set(false);
    return new UnifiedGraphVectorsReader(this);
  }

  @Override
  public void finishMerge() throws IOException {
    flat.exact().finishMerge();
  }

  @Override
  public void search(String field, float[] target, KnnCollector collector, AcceptDocs acceptDocs)
      throws IOException {
    search(
        field,
        () -> flat.exact().getRandomVectorScorer(field, target),
        () -> target,
        collector,
        acceptDocs);
  }

  @Override
  public void search(String field, byte[] target, KnnCollector collector, AcceptDocs acceptDocs)
      throws IOException {
    search(
        field,
        () ->
            holderOf(field) == null
                ? flat.exact().getRandomVectorScorer(field, target)
                : FlatVectors.SCORER.getRandomVectorScorer(
                    fieldInfos.fieldInfo(field).getVectorSimilarityFunction(),
                    getByteVectorValues(field),
                    target),
        () -> Rotation.widen(target),
        collector,
        acceptDocs);
  }

  private void search(
      String field,
      IOSupplier<RandomVectorScorer> scorer,
      Supplier<float[]> target,
      KnnCollector collector,
      AcceptDocs acceptDocs)
      throws IOException {
    FieldInfo info = fieldInfos.fieldInfo(field);
    if (info == null) {
      throw VectorChecks.refuse(field, "no such field in this segment");
    }
    FieldEntry entry = entries.get(field);
    if (collector.getSearchStrategy() instanceof GraphProbe probe) {
      if (entry != null && entry.coversIntervals()) {
        probe.answer(open(info, entry, scorer, probe.rotatedTarget()), acceptDocs.bits());
      }
    } else if (collector.k() > 0 && entry == null) {
      if (FlatVectors.values(this, info).size() > 0) {
        PlainSearch.scanAll(scorer.get(), collector, acceptDocs);
      }
    } else if (collector.k() > 0 && entry != null && entry.size() > 0) {
      // Making the scorer checks the target against the field, before the codes rely on that.
      RandomVectorScorer checked = scorer.get();
      SearchableGraph graph = open(info, entry, () -> checked, () -> Rotation.rotate(target.get()));
      new PlainSearch(graph, collector).run(acceptDocs);
    }
  }

  private SearchableGraph open(
      FieldInfo info,
      FieldEntry entry,
      IOSupplier<RandomVectorScorer> scorer,
      Supplier<float[]> rotatedTarget)
      throws IOException {
    RandomAccessInput own = openData();
    Scorers scorers = new Scorers(info, entry, own, scorer, rotatedTarget);
    Documents documents =
        new Documents(
            entry, own, state.segmentInfo.maxDoc(), () -> FlatVectors.values(flat.exact(), info));
    return new SearchableGraph(entry, own, flat.exact(), documents, scorers, revisions);
  }

  /** Returns a field's graph; a companion has none. */
  @Nullable FieldEntry entry(String field) {
    return entries.get(field);
  }

  /** Returns the data file, for one thread to read. */
  RandomAccessInput openData() throws IOException {
    return data.randomAccessSlice(0, data.length());
  }

  @Override
  public FloatVectorValues getFloatVectorValues(String field) throws IOException {
    return flat.exact().getFloatVectorValues(field);
  }

  @Override
  public ByteVectorValues getByteVectorValues(String field) throws IOException {
    FieldEntry holder = holderOf(field);
    if (holder == null) {
      return flat.exact().getByteVectorValues(field);
    }
    return new CompanionValues(
        holder,
        this::openData,
        FlatVectors.values(flat.exact(), fieldInfos.fieldInfo(IntervalSchema.vectorFieldOf(field))),
        fieldInfos.fieldInfo(field).getVectorSimilarityFunction());
  }

  /** Returns the entry whose keys stand for a companion, or null if the field is stored. */
  private @Nullable FieldEntry holderOf(String field) {
    FieldEntry entry =
        entries.containsKey(field) ? null : entries.get(IntervalSchema.vectorFieldOf(field));
    return entry != null && entry.holdsCompanion() ? entry : null;
  }

  @Override
  public Map<String, Long> getOffHeapByteSize(FieldInfo info) {
    FieldEntry entry = entries.get(info.name);
    return mergeOffHeapByteSizeMaps(
        holderOf(info.name) == null ? flat.stored().getOffHeapByteSize(info) : Map.of(),
        Map.of(
            FormatFile.DATA.extension(), entry == null || entry.size() == 0 ? 0 : entry.bytes()));
  }

  @Override
  public void checkIntegrity() throws IOException {
    if (!merging) {
      flat.stored().checkIntegrity();
      CodecUtil.checksumEntireFile(data);
    } else if (!verifiedForMerge.get()) {
      flat.stored().checkIntegrity();
      verifyDataInOrder();
      verifiedForMerge.set(true);
    }
  }

  /** Opens the file again, since the input for searches may fetch a cold file page by page. */
  private void verifyDataInOrder() throws IOException {
    try (IndexInput inOrder = openDataFile(IOContext.READONCE).input()) {
      CodecUtil.checksumEntireFile(inOrder);
    } catch (NoSuchFileException
        | FileNotFoundException
        | AlreadyClosedException
        | CorruptIndexException e) {
      // A reader that is given to addIndexes may have outlived its file or its directory, and
      // another segment may have taken the name. The input that the merge reads decides.
      CodecUtil.checksumEntireFile(data);
    } finally {
      // Inside a compound file, both inputs may share one mapping and its advice.
      data.updateIOContext(forSearches());
    }
  }

  private FormatFile.Opened openDataFile(IOContext context) throws IOException {
    return FormatFile.DATA.open(state, context, Version0.VERSION, FieldFormat.VERSION);
  }

  private IOContext forSearches() {
    return state.context.withHints(
        FileTypeHint.DATA, FileDataHint.KNN_VECTORS, DataAccessHint.RANDOM, PreloadHint.INSTANCE);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(flat, data);
  }

  /** Reads the entries, and returns whether the segment has Lucene's quantized files. */
  private boolean readMeta(IndexInput meta, MetaInput fields, int version) throws IOException {
    try {
      boolean quantized = version == Version0.VERSION && Version0.readQuantized(fields);
      for (int number = meta.readInt(); number != -1; number = meta.readInt()) {
        FieldInfo info = number < 0 ? null : fieldInfos.fieldInfo(number);
        if (info == null || !info.hasVectorValues()) {
          throw new CorruptIndexException("invalid field number: " + number, meta);
        }
        entries.put(
            info.name,
            switch (version) {
              case Version0.VERSION -> Version0.readField(fields);
              case Version1.VERSION -> Version1.readField(fields, info);
              case Version2.VERSION -> Version2.readField(fields, info);
              default -> FieldFormat.read(fields, info);
            });
      }
      if (meta.getFilePointer() != meta.length() - CodecUtil.footerLength()) {
        throw new CorruptIndexException("the fields do not end at the footer", meta);
      }
      return quantized;
    } catch (EOFException | IllegalArgumentException e) {
      throw new CorruptIndexException("invalid metadata: " + e.getMessage(), meta, e);
    }
  }

  private void checkSizes() throws IOException {
    for (Map.Entry<String, FieldEntry> field : entries.entrySet()) {
      int nodes = field.getValue().size();
      FieldInfo info = fieldInfos.fieldInfo(field.getKey());
      int vectors = storedSize(info);
      if (nodes != vectors) {
        throw new CorruptIndexException(
            "field \"" + field.getKey() + "\" has " + vectors + " vectors but a graph of " + nodes,
            data);
      }
      FieldInfo companion = fieldInfos.fieldInfo(IntervalSchema.companionOf(info.name));
      if (companion != null && !field.getValue().holdsCompanion() && shareFiles(info, companion)) {
        storedSize(companion);
      }
    }
  }

  /** Returns the number of a field's vectors in the flat files, which must have the field. */
  private int storedSize(FieldInfo info) throws IOException {
    try {
      return FlatVectors.values(flat.exact(), info).size();
    } catch (IllegalArgumentException e) {
      throw new CorruptIndexException("field \"" + info.name + "\" has no stored vectors", data, e);
    }
  }

  private static boolean shareFiles(FieldInfo one, FieldInfo other) {
    return other.hasVectorValues()
        && Stream.of(
                PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY,
                PerFieldKnnVectorsFormat.PER_FIELD_SUFFIX_KEY)
            .allMatch(key -> Objects.equals(one.getAttribute(key), other.getAttribute(key)));
  }
}
