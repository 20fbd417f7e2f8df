package io.luceneug.staleness;

import java.io.IOException;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/**
 * A view of a segment's directory for one thread's brief look at its files. {@code MMapDirectory}
 * unmaps such a file when it is closed. It keeps any other mapped until the segment's readers
 * close.
 */
final class ReadOnceDirectory extends FilterDirectory {
  ReadOnceDirectory(SegmentInfo segment) {
    super(segment.dir);
  }

  /** Opens the files that a segment was written with, which may lie in a compound file. */
  static Directory openCore(SegmentInfo segment) throws IOException {
    Directory directory = new ReadOnceDirectory(segment);
    return segment.getUseCompoundFile()
        ? segment.getCodec().compoundFormat().getCompoundReader(directory, segment)
        : directory;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    return in.openInput(name, IOContext.READONCE);
  }

  /** Leaves the segment's directory open. */
  @Override
  public void close() {}
}
