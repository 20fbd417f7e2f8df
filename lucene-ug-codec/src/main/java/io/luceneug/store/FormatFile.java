package io.luceneug.store;

import java.io.EOFException;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/** The name and the header of one of the format's own files. */
public record FormatFile(String extension, String codec) {
  public static final FormatFile META = new FormatFile("ugm", "UnifiedGraphMeta");
  public static final FormatFile DATA = new FormatFile("ugd", "UnifiedGraphData");

  private static final int VERSION_START = 0;
  private static final int VERSION_CURRENT = VERSION_START;

  /** Creates the file and writes its header. */
  public IndexOutput create(SegmentWriteState state) throws IOException {
    IndexOutput output =
        state.directory.createOutput(
            IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
            state.context);
    try {
      CodecUtil.writeIndexHeader(
          output, codec, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
      return output;
    } catch (Throwable t) {
      IOUtils.closeWhileSuppressingExceptions(t, output);
      throw t;
    }
  }

  /** Opens the file, checks its header and the form of its footer, and stops after the header. */
  public IndexInput open(SegmentReadState state, IOContext context) throws IOException {
    IndexInput input =
        state.directory.openInput(
            IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
            context);
    try {
      CodecUtil.retrieveChecksum(input);
      checkHeader(state, input);
      return input;
    } catch (Throwable t) {
      IOUtils.closeWhileSuppressingExceptions(t, input);
      throw t;
    }
  }

  private void checkHeader(SegmentReadState state, IndexInput input) throws IOException {
    // Lucene would allocate whatever length the codec's name claims to have.
    input.seek(Integer.BYTES);
    if (input.readByte() != codec.length()) {
      throw new CorruptIndexException("the header does not name the codec " + codec, input);
    }
    input.seek(0);
    try {
      CodecUtil.checkIndexHeader(
          input,
          codec,
          VERSION_START,
          VERSION_CURRENT,
          state.segmentInfo.getId(),
          state.segmentSuffix);
    } catch (IndexFormatTooOldException | IndexFormatTooNewException e) {
      CodecUtil.checksumEntireFile(input); // A damaged version is not another version.
      throw e;
    } catch (EOFException e) {
      throw new CorruptIndexException("the file ends inside its header", input, e);
    }
  }
}
