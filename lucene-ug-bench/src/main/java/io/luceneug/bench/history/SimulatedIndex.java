package io.luceneug.bench.history;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.MergeContext;
import org.apache.lucene.index.MergePolicy.MergeSpecification;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/** Segments that have sizes and deletes but no files. A merge takes no time. */
final class SimulatedIndex implements MergeContext {
  private final Directory directory = new ByteBuffersDirectory();
  private final SegmentInfos segments = new SegmentInfos(Version.LATEST.major);
  private final MergePolicy policy;
  private final int documentBytes;
  private long names;
  private long written;

  SimulatedIndex(MergePolicy policy, int documentBytes) {
    this.policy = policy;
    this.documentBytes = documentBytes;
  }

  int segmentCount() {
    return segments.size();
  }

  /** Returns how many documents the flushes and merges have written. */
  long written() {
    return written;
  }

  private long liveDocuments() {
    return segments.asList().stream().mapToLong(SimulatedIndex::live).sum();
  }

  /** Deletes documents from every segment, in proportion to those that it has left. */
  void delete(int count) {
    double share = (double) count / liveDocuments();
    double due = 0;
    for (SegmentCommitInfo info : segments) {
      due += share * live(info);
      int deletes = Math.clamp(Math.round(due), 0, live(info));
      ((Segment) info).deletes += deletes;
      due -= deletes;
    }
    segments.asList().stream().filter(info -> live(info) == 0).toList().forEach(segments::remove);
  }

  /** Adds a segment, unless it would be empty. */
  void write(int documents) {
    if (documents > 0) {
      segments.add(new Segment(documents));
      written += documents;
    }
  }

  /** Makes every merge that the policy asks for. */
  void merge() throws IOException {
    MergeSpecification merges = policy.findMerges(MergeTrigger.SEGMENT_FLUSH, segments, this);
    while (merges != null) {
      for (OneMerge merge : merges.merges) {
        merge.segments.forEach(segments::remove);
        write(merge.segments.stream().mapToInt(SimulatedIndex::live).sum());
      }
      merges = policy.findMerges(MergeTrigger.MERGE_FINISHED, segments, this);
    }
  }

  private static int live(SegmentCommitInfo segment) {
    return segment.info.maxDoc() - segment.getDelCount();
  }

  @Override
  public int numDeletesToMerge(SegmentCommitInfo segment) {
    return segment.getDelCount();
  }

  @Override
  public int numDeletedDocs(SegmentCommitInfo segment) {
    return segment.getDelCount();
  }

  @Override
  public InfoStream getInfoStream() {
    return InfoStream.NO_OUTPUT;
  }

  @Override
  public Set<SegmentCommitInfo> getMergingSegments() {
    return Set.of();
  }

  private SegmentInfo describe(int documents) {
    var info =
        new SegmentInfo(
            directory,
            Version.LATEST,
            Version.LATEST,
            "_" + names++,
            documents,
            /* isCompoundFile= */ false,
            /* hasBlocks= */ false,
            Codec.getDefault(),
            Map.of(),
            new byte[StringHelper.ID_LENGTH],
            Map.of(),
            null);
    info.setFiles(Set.of());
    return info;
  }

  private final class Segment extends SegmentCommitInfo {
    private int deletes;

    Segment(int documents) {
      super(describe(documents), 0, 0, -1, -1, -1, null);
    }

    @Override
    public int getDelCount() {
      return deletes;
    }

    @Override
    public long sizeInBytes() {
      return (long) info.maxDoc() * documentBytes;
    }
  }
}
