package io.luceneug.codec;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.MergeContext;
import org.apache.lucene.index.MergePolicy.MergeSpecification;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TemporalMergePolicy;
import org.apache.lucene.util.InfoStream;
import org.jspecify.annotations.Nullable;

/**
 * Gets the merge of one segment alone from a policy. A policy's {@link OneMerge} may decide which
 * documents and fields survive, as that of {@code SoftDeletesRetentionMergePolicy} does, so a merge
 * made without the policy could lose them.
 */
final class Rewrite {
  private Rewrite() {}

  /** Returns the merge, or null if the policy will not make one. */
  static @Nullable OneMerge by(
      MergePolicy policy, SegmentCommitInfo segment, SegmentInfos index, MergeContext context)
      throws IOException {
    // These two never merge a segment alone, and are known to add nothing to a merge.
    if (policy instanceof NoMergePolicy || policy.getClass() == TemporalMergePolicy.class) {
      return new OneMerge(List.of(segment));
    }
    SegmentInfos alone = new SegmentInfos(index.getIndexCreatedVersionMajor());
    alone.add(segment);
    MergeContext withDelete = new WithDelete(context);
    OneMerge merge =
        mergeOf(segment, policy.findForcedMerges(alone, 1, Map.of(segment, true), withDelete));
    // A LogMergePolicy rewrites a segment above its limits only to reclaim deletes.
    return merge != null
        ? merge
        : mergeOf(segment, policy.findForcedDeletesMerges(alone, withDelete));
  }

  private static @Nullable OneMerge mergeOf(
      SegmentCommitInfo segment, @Nullable MergeSpecification offered) {
    return offered == null
        ? null
        : offered.merges.stream()
            .filter(merge -> merge.segments.equals(List.of(segment)))
            .findFirst()
            .orElse(null);
  }

  /** Reports at least one delete, without which a policy sees no reason to merge a lone segment. */
  private record WithDelete(MergeContext writer) implements MergeContext {
    @Override
    public int numDeletesToMerge(SegmentCommitInfo segment) throws IOException {
      return Math.max(1, writer.numDeletesToMerge(segment));
    }

    @Override
    public int numDeletedDocs(SegmentCommitInfo segment) {
      return Math.max(1, writer.numDeletedDocs(segment));
    }

    @Override
    public InfoStream getInfoStream() {
      return writer.getInfoStream();
    }

    @Override
    public Set<SegmentCommitInfo> getMergingSegments() {
      return writer.getMergingSegments();
    }
  }
}
