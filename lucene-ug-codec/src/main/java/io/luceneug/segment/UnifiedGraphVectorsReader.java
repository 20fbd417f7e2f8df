package io.luceneug.segment;

import io.luceneug.schema.GraphProbe;
import io.luceneug.schema.VectorChecks;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.FormatFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.hnsw.FlatVectorsReader;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.store.DataAccessHint;
import org.apache.lucene.store.FileDataHint;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.PreloadHint;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.jspecify.annotations.Nullable;

/**
 * Opens a segment's graphs. It answers plain kNN searches itself, and a {@link GraphProbe} with the
 * graph.
 */
public final class UnifiedGraphVectorsReader extends KnnVectorsReader {
  private final FieldInfos fieldInfos;
  private final Map<String, FieldEntry> entries;
  private final int quantizationBits;
  private final IndexInput data;
  private final FlatVectors flat;

  /** Whether the merge that last asked for an instance has verified the checksums. */
  private final AtomicBoolean verifiedForMerge;

  private final boolean merging;

  public UnifiedGraphVectorsReader(SegmentReadState state) throws IOException {
    fieldInfos = state.fieldInfos;
    entries = new HashMap<>();
    verifiedForMerge = new AtomicBoolean();
    merging = false;
    List<Closeable> opened = new ArrayList<>();
    try (IndexInput meta = FormatFile.META.open(state, IOContext.READONCE)) {
      CodecUtil.checksumEntireFile(meta);
      data =
          FormatFile.DATA.open(
              state,
              state.context.withHints(
                  FileTypeHint.DATA,
                  FileDataHint.KNN_VECTORS,
                  DataAccessHint.RANDOM,
                  PreloadHint.INSTANCE));
      opened.add(data);
      quantizationBits = readMeta(meta, state.segmentInfo.maxDoc());
      flat = FlatVectors.open(state, quantizationBits != 0);
      opened.add(flat);
      checkSizes();
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(opened);
      throw t;
    }
  }

  private UnifiedGraphVectorsReader(UnifiedGraphVectorsReader reader) throws IOException {
    fieldInfos = reader.fieldInfos;
    entries = reader.entries;
    quantizationBits = reader.quantizationBits;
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
    search(field, reader -> reader.getRandomVectorScorer(field, target), collector, acceptDocs);
  }

  @Override
  public void search(String field, byte[] target, KnnCollector collector, AcceptDocs acceptDocs)
      throws IOException {
    search(field, reader -> reader.getRandomVectorScorer(field, target), collector, acceptDocs);
  }

  private void search(
      String field,
      IOFunction<FlatVectorsReader, RandomVectorScorer> scorerOf,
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
        int bits = info.getVectorEncoding() == VectorEncoding.FLOAT32 ? quantizationBits : 0;
        probe.answer(
            new OpenGraph(info, entry, openData(), flat, bits, scorerOf), acceptDocs.bits());
      }
    } else if (collector.k() > 0
        && (entry == null ? FlatVectors.values(flat.exact(), info).size() : entry.base().size())
            > 0) {
      new PlainSearch(scorerOf.apply(flat.stored()), collector, acceptDocs)
          .run(entry == null ? null : entry.layer(openData()));
    }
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
    return flat.stored().getFloatVectorValues(field);
  }

  @Override
  public ByteVectorValues getByteVectorValues(String field) throws IOException {
    return flat.stored().getByteVectorValues(field);
  }

  @Override
  public Map<String, Long> getOffHeapByteSize(FieldInfo info) {
    FieldEntry entry = entries.get(info.name);
    return mergeOffHeapByteSizeMaps(
        flat.stored().getOffHeapByteSize(info),
        Map.of(
            FormatFile.DATA.extension(),
            entry == null || entry.base().size() == 0 ? 0 : entry.bytes()));
  }

  @Override
  public void checkIntegrity() throws IOException {
    if (merging && verifiedForMerge.get()) {
      return;
    }
    flat.stored().checkIntegrity();
    CodecUtil.checksumEntireFile(data);
    if (merging) {
      verifiedForMerge.set(true);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(flat, data);
  }

  /** Reads the entries, and returns the quantization bits. */
  private int readMeta(IndexInput meta, int maxDoc) throws IOException {
    try {
      int bits = meta.readByte();
      if (bits != 0) {
        FlatVectors.encodingOf(bits);
      }
      for (int number = meta.readInt(); number != -1; number = meta.readInt()) {
        FieldInfo info = number < 0 ? null : fieldInfos.fieldInfo(number);
        if (info == null || !info.hasVectorValues()) {
          throw new CorruptIndexException("invalid field number: " + number, meta);
        }
        entries.put(info.name, FieldEntry.read(meta, maxDoc, data.length()));
      }
      if (meta.getFilePointer() != meta.length() - CodecUtil.footerLength()) {
        throw new CorruptIndexException("the fields do not end at the footer", meta);
      }
      return bits;
    } catch (EOFException | IllegalArgumentException e) {
      throw new CorruptIndexException("invalid metadata: " + e.getMessage(), meta, e);
    }
  }

  private void checkSizes() throws IOException {
    for (Map.Entry<String, FieldEntry> field : entries.entrySet()) {
      int nodes = field.getValue().base().size();
      int vectors = FlatVectors.values(flat.exact(), fieldInfos.fieldInfo(field.getKey())).size();
      if (nodes != vectors) {
        throw new CorruptIndexException(
            "field \"" + field.getKey() + "\" has " + vectors + " vectors but a graph of " + nodes,
            data);
      }
    }
  }
}
