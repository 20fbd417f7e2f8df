package io.luceneug.segment;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;

/** Bytes that a writer must read back. Closing deletes them. */
final class TemporaryFile implements Closeable {
  private final Directory directory;
  private final String name;
  private final IndexInput input;

  private TemporaryFile(Directory directory, String name, IndexInput input) {
    this.directory = directory;
    this.name = name;
    this.input = input;
  }

  /** Writes a file beside a segment's own, opens it, and verifies it. */
  static TemporaryFile of(SegmentWriteState state, IOConsumer<IndexOutput> writer)
      throws IOException {
    IndexOutput output =
        state.directory.createTempOutput(state.segmentInfo.name, "unified_graph", state.context);
    IndexInput input = null;
    try {
      try (output) {
        writer.accept(output);
        CodecUtil.writeFooter(output);
      }
      input = state.directory.openInput(output.getName(), IOContext.DEFAULT);
      CodecUtil.checksumEntireFile(input);
      return new TemporaryFile(state.directory, output.getName(), input);
    } catch (Throwable t) {
      IOUtils.closeWhileSuppressingExceptions(t, input);
      IOUtils.deleteFilesIgnoringExceptions(state.directory, output.getName());
      throw t;
    }
  }

  /** Returns what was written, for one thread to read in order. */
  IndexInput body() throws IOException {
    return input.slice(name, 0, input.length() - CodecUtil.footerLength());
  }

  /** Returns what was written, for one thread to read at random. */
  public RandomAccessInput randomAccess() throws IOException {
    return input.randomAccessSlice(0, input.length() - CodecUtil.footerLength());
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(input, () -> directory.deleteFile(name));
  }
}
