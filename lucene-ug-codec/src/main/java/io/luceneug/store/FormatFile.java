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

  /** Creates the file and writes its header. */
  public IndexOutput create(SegmentWriteState state, int version) throws IOException {
    IndexOutput output =
        state.directory.createOutput(
            IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
            state.context);
    try {
      CodecUtil.writeIndexHeader(
          output, codec, version, state.segmentInfo.getId(), state.segmentSuffix);
      return output;
    } catch (Throwable t) {
      IOUtils.closeWhileSuppressingExceptions(t, output);
      throw t;
    }
  }

  /** An open file, positioned after its header. */
  public record Opened(IndexInput input, int version) {}

  /** Opens the file, and checks its header and the form of its footer. */
  public Opened open(
      SegmentReadState state, IOContext context, int leastVersion, int greatestVersion)
      throws IOException {
    IndexInput input =
        state.directory.openInput(
            IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
            context);
    try {
      CodecUtil.retrieveChecksum(input);
      return new Opened(input, checkHeader(state, input, leastVersion, greatestVersion));
    } catch (Throwable t) {
      IOUtils.closeWhileSuppressingExceptions(t, input);
      throw t;
    }
  }

  private int checkHeader(
      SegmentReadState state, IndexInput input, int leastVersion, int greatestVersion)
      throws IOException {
    // Lucene would allocate whatever length the codec's name claims to have.
    input.seek(Integer.BYTES);
    if (input.readByte() != codec.length()) {
      throw new CorruptIndexException("the header does not name the codec " + codec, input);
    }
    input.seek(0);
    try {
      return CodecUtil.checkIndexHeader(
          input,
          codec,
          leastVersion,
          greatestVersion,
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
