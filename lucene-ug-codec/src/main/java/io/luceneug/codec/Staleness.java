package io.luceneug.codec;

import io.luceneug.revision.LaterRevisions;
import io.luceneug.store.FieldFormat;
import io.luceneug.store.FormatFile;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/**
 * Why a segment should be rewritten, as its files tell without a reader being opened.
 *
 * @param generation that of the doc values which were judged
 */
record Staleness(long generation, boolean oldFormat, boolean muchRevised) {
  /** One in this many. Fewer would rewrite more often, and more would leave searches slower. */
  private static final int DOCUMENTS_PER_REVISION = 5;

  static Staleness of(SegmentCommitInfo segment) throws IOException {
    SegmentInfo info = segment.info;
    if (!info.getUseCompoundFile()) {
      return of(segment, info.dir, info.files());
    }
    try (Directory compound = info.getCodec().compoundFormat().getCompoundReader(info.dir, info)) {
      return of(segment, compound, List.of(compound.listAll()));
    }
  }

  private static Staleness of(SegmentCommitInfo segment, Directory core, Collection<String> files)
      throws IOException {
    boolean hasGraphs = false;
    boolean old = false;
    for (String file : files) {
      if (IndexFileNames.matchesExtension(file, FormatFile.META.extension())) {
        hasGraphs = true;
        old |= versionOf(core, file) < FieldFormat.VERSION;
      }
    }
    int much = Math.ceilDiv(segment.info.maxDoc(), DOCUMENTS_PER_REVISION);
    return new Staleness(
        segment.getDocValuesGen(), old, hasGraphs && LaterRevisions.reach(much, segment, core));
  }

  private static int versionOf(Directory directory, String file) throws IOException {
    try (IndexInput meta = directory.openInput(file, IOContext.READONCE)) {
      return CodecUtil.checkHeader(meta, FormatFile.META.codec(), 0, Integer.MAX_VALUE);
    }
  }
}
