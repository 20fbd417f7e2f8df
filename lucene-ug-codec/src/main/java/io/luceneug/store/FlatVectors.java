package io.luceneug.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.hnsw.FlatVectorScorerUtil;
import org.apache.lucene.codecs.hnsw.FlatVectorsFormat;
import org.apache.lucene.codecs.hnsw.FlatVectorsReader;
import org.apache.lucene.codecs.hnsw.FlatVectorsScorer;
import org.apache.lucene.codecs.hnsw.FlatVectorsWriter;
import org.apache.lucene.codecs.lucene104.Lucene104ScalarQuantizedVectorScorer;
import org.apache.lucene.codecs.lucene104.Lucene104ScalarQuantizedVectorsReader;
import org.apache.lucene.codecs.lucene99.Lucene99FlatVectorsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.DataAccessHint;
import org.apache.lucene.store.FileDataHint;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;

/**
 * A segment's vectors, in Lucene's flat formats.
 *
 * @param exact reads the full vectors
 * @param stored also owns the quantized files of a version 0 segment, and is otherwise {@code
 *     exact}
 */
public record FlatVectors(FlatVectorsReader exact, FlatVectorsReader stored) implements Closeable {
  public static final FlatVectorsScorer SCORER =
      FlatVectorScorerUtil.getLucene99FlatVectorsScorer();
  private static final FlatVectorsFormat EXACT_FORMAT = new Lucene99FlatVectorsFormat(SCORER);

  public static FlatVectorsWriter writer(SegmentWriteState state) throws IOException {
    return EXACT_FORMAT.fieldsWriter(state);
  }

  public static FlatVectors open(SegmentReadState state, boolean quantized) throws IOException {
    try {
      return openReaders(state, quantized);
    } catch (IndexFormatTooOldException | IndexFormatTooNewException | EOFException e) {
      // This is how Lucene reports some damage to the header of a data file.
      for (String extension : quantized ? List.of("vec", "veq") : List.of("vec")) {
        String name =
            IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
        try (IndexInput input = state.directory.openInput(name, IOContext.READONCE)) {
          CodecUtil.checksumEntireFile(input);
        }
      }
      throw e;
    }
  }

  private static FlatVectors openReaders(SegmentReadState state, boolean quantized)
      throws IOException {
    FlatVectorsReader exact = EXACT_FORMAT.fieldsReader(readAtRandom(state));
    if (!quantized) {
      return new FlatVectors(exact, exact);
    }
    try {
      // The quantized format would hide its reader of full vectors, and with it their SIMD scorer.
      return new FlatVectors(
          exact,
          new Lucene104ScalarQuantizedVectorsReader(
              state, exact, new Lucene104ScalarQuantizedVectorScorer(SCORER)));
    } catch (Throwable t) {
      IOUtils.closeWhileSuppressingExceptions(t, exact);
      throw t;
    }
  }

  /** From 10.6 on, Lucene's flat reader leaves this hint to the format that wraps it. */
  private static SegmentReadState readAtRandom(SegmentReadState state) {
    return new SegmentReadState(
        state.directory,
        state.segmentInfo,
        state.fieldInfos,
        state.context.withHints(FileTypeHint.DATA, FileDataHint.KNN_VECTORS, DataAccessHint.RANDOM),
        state.segmentSuffix);
  }

  /** Returns these vectors for a merge, which verifies and reads them in order. */
  public FlatVectors forMerge() throws IOException {
    return new FlatVectors(exact.getMergeInstance(), stored.getMergeInstance());
  }

  /** Returns a field's vectors, of either encoding. */
  public static KnnVectorValues values(KnnVectorsReader reader, FieldInfo info) throws IOException {
    return switch (info.getVectorEncoding()) {
      case FLOAT32 -> reader.getFloatVectorValues(info.name);
      case BYTE -> reader.getByteVectorValues(info.name);
    };
  }

  @Override
  public void close() throws IOException {
    stored.close();
  }
}
