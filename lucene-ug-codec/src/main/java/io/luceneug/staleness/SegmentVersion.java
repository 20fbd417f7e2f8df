package io.luceneug.staleness;

import io.luceneug.store.FieldFormat;
import io.luceneug.store.FormatFile;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** The version of the format in which a segment's vectors were written. */
public final class SegmentVersion {
  private static final String ATTRIBUTE = "luceneug.version";

  private SegmentVersion() {}

  /** Notes the current version in a new segment, so that it is known without opening a file. */
  public static void record(SegmentInfo segment) {
    segment.putAttribute(ATTRIBUTE, Integer.toString(FieldFormat.VERSION));
  }

  /** Returns a segment's version, or nothing if it has no vectors in this format. */
  static OptionalInt of(SegmentInfo segment) throws IOException {
    String recorded = segment.getAttribute(ATTRIBUTE);
    return recorded == null ? fromHeader(segment) : OptionalInt.of(Integer.parseInt(recorded));
  }

  private static OptionalInt fromHeader(SegmentInfo segment) throws IOException {
    try (Directory core = ReadOnceDirectory.openCore(segment)) {
      Collection<String> files =
          segment.getUseCompoundFile() ? List.of(core.listAll()) : segment.files();
      for (String file : files) {
        if (IndexFileNames.matchesExtension(file, FormatFile.META.extension())) {
          try (IndexInput meta = core.openInput(file, IOContext.READONCE)) {
            return OptionalInt.of(
                CodecUtil.checkHeader(meta, FormatFile.META.codec(), 0, Integer.MAX_VALUE));
          }
        }
      }
      return OptionalInt.empty();
    }
  }
}
