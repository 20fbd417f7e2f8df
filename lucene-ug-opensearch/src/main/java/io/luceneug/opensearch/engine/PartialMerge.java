package io.luceneug.opensearch.engine;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.Executor;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Merges some of another merge's segments, in the way that it would have. A policy that retains
 * soft-deleted documents does so in {@link #wrapForMerge}, so a plain merge would lose them.
 */
final class PartialMerge extends OneMerge {
  private final OneMerge whole;

  static OneMerge of(OneMerge whole, Set<SegmentCommitInfo> segments) {
    return segments.size() == whole.segments.size() ? whole : new PartialMerge(whole, segments);
  }

  private PartialMerge(OneMerge whole, Set<SegmentCommitInfo> segments) {
    super(whole.segments.stream().filter(segments::contains).toList());
    this.whole = whole;
  }

  @Override
  public CodecReader wrapForMerge(CodecReader reader) throws IOException {
    return whole.wrapForMerge(reader);
  }

  @Override
  public Sorter.@Nullable DocMap reorder(CodecReader reader, Directory directory, Executor executor)
      throws IOException {
    return whole.reorder(reader, directory, executor);
  }

  /** A policy may record its own diagnostics in the new segment. */
  @Override
  public void setMergeInfo(SegmentCommitInfo info) {
    whole.setMergeInfo(info);
    super.setMergeInfo(info);
  }
}
