package io.luceneug.codec;

import io.luceneug.staleness.SegmentPartitions;
import io.luceneug.staleness.Staleness;
import io.luceneug.staleness.StalenessCache;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.jspecify.annotations.Nullable;

/**
 * Keeps few segments, or wraps a merge policy of your choice.
 *
 * <pre>{@code
 * config.setMergePolicy(new UnifiedGraphMergePolicy());
 * }</pre>
 *
 * <p>Either way, it also rewrites each segment that would be searched faster for it: one in which a
 * fifth of the documents have had a vector's interval revised, one whose vectors are in a format
 * before version 2, or a large one that lacks the partitions which the writer's newest segment was
 * given. A rewritten segment is left alone until another fifth is revised.
 *
 * <p>A rewrite is the wrapped policy's own forced merge of that one segment, so it keeps whatever
 * that policy's merges keep, such as the documents that a {@code SoftDeletesRetentionMergePolicy}
 * retains. If the policy offers no such merge, the segment stays as it is, and the {@code
 * InfoStream}'s component {@code MP} says so.
 *
 * <p>Segments are rewritten one at a time, the smallest first; {@code maybeMerge} and {@code
 * forceMerge} ask for all at once. A refresh or a commit waits only for the rewrite of a segment
 * below the wrapped policy's {@code maxFullFlushMergeSize}. A larger one is rewritten after the
 * next flush, delete or merge, so a writer that only revises should call {@code maybeMerge} now and
 * then. Lucene shows a policy only the revisions that a refresh or a commit has written out.
 */
public final class UnifiedGraphMergePolicy extends FilterMergePolicy {
  private final StalenessCache staleness = new StalenessCache();

  /**
   * Makes the recommended policy. On average it keeps under half as many segments as Lucene's
   * default, which makes searches faster, and writes nearly twice as much. It wraps a {@link
   * TieredMergePolicy}, which {@link #unwrap} returns for further settings.
   */
  public UnifiedGraphMergePolicy() {
    this(new FewSegmentsMergePolicy());
  }

  /** Wraps a policy, whose own merges all stand. */
  public UnifiedGraphMergePolicy(MergePolicy policy) {
    super(Objects.requireNonNull(policy, "policy"));
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    Plan plan = new Plan(in.findMerges(trigger, segments, context), segments, context);
    return trigger == MergeTrigger.EXPLICIT ? plan.withAll(plan.stale) : plan.withNext(plan.stale);
  }

  /** A writer that is given nothing but revisions asks for no other merges. */
  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    Plan plan = new Plan(in.findFullFlushMerges(trigger, segments, context), segments, context);
    List<SegmentCommitInfo> quick = new ArrayList<>();
    for (SegmentCommitInfo segment : plan.stale) {
      if (staleness.of(segment, plan.partitions) == Staleness.MUCH_REVISED
          && isWorthWaitingFor(segment, context)) {
        quick.add(segment);
      }
    }
    return plan.withNext(quick);
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegmentCount,
      Map<SegmentCommitInfo, Boolean> segmentsToMerge,
      MergeContext context)
      throws IOException {
    MergeSpecification merges =
        in.findForcedMerges(segments, maxSegmentCount, segmentsToMerge, context);
    // The writer asks again after each merge of these segments. The wrapped policy may then take
    // the stale ones too, so they are rewritten only once it has finished.
    if ((merges != null && !merges.merges.isEmpty())
        || !Collections.disjoint(segmentsToMerge.keySet(), context.getMergingSegments())) {
      return merges;
    }
    Plan plan = new Plan(null, segments, context);
    return plan.withAll(
        plan.stale.stream().filter(stale -> segmentsToMerge.getOrDefault(stale, false)).toList());
  }

  private boolean isWorthWaitingFor(SegmentCommitInfo segment, MergeContext context)
      throws IOException {
    // NoMergePolicy has no sizes.
    return in instanceof NoMergePolicy
        ? segment.sizeInBytes() < FewSegmentsMergePolicy.FULL_FLUSH_BYTES
        : size(segment, context) < maxFullFlushMergeSize();
  }

  /** One answer to the writer: the wrapped policy's merges, and then the rewrites. */
  private final class Plan {
    private final SegmentInfos segments;
    private final MergeContext context;
    private final MergeSpecification merges = new MergeSpecification();
    private final Map<String, String> partitions;

    /** The segments that are merging, or that the wrapped policy is about to merge. */
    private final Set<SegmentCommitInfo> taken;

    /** The segments that need a rewrite, the smallest first. */
    private final List<SegmentCommitInfo> stale = new ArrayList<>();

    Plan(@Nullable MergeSpecification wrapped, SegmentInfos segments, MergeContext context) {
      this.segments = segments;
      this.context = context;
      partitions = SegmentPartitions.wantedIn(segments);
      taken = new HashSet<>(context.getMergingSegments());
      if (wrapped != null) {
        merges.merges.addAll(wrapped.merges);
        wrapped.merges.forEach(merge -> taken.addAll(merge.segments));
      }
      for (SegmentCommitInfo segment : segments) {
        try {
          if (staleness.of(segment, partitions) != Staleness.FRESH) {
            stale.add(segment);
          }
        } catch (IOException e) {
          // After a merge, an exception from a policy closes the writer and drops its changes.
          skip(segment, "its files could not be read: " + e);
        }
      }
      stale.sort(Comparator.comparingInt(segment -> segment.info.maxDoc()));
    }

    /**
     * A scheduler stalls indexing while many merges wait, so a rewrite waits for the last to end.
     */
    @Nullable MergeSpecification withNext(List<SegmentCommitInfo> candidates) throws IOException {
      return with(Collections.disjoint(taken, stale) ? 1 : 0, candidates);
    }

    @Nullable MergeSpecification withAll(List<SegmentCommitInfo> candidates) throws IOException {
      return with(candidates.size(), candidates);
    }

    private @Nullable MergeSpecification with(int rewrites, List<SegmentCommitInfo> candidates)
        throws IOException {
      int most = merges.merges.size() + rewrites;
      for (SegmentCommitInfo segment : candidates) {
        if (merges.merges.size() < most && !taken.contains(segment)) {
          OneMerge rewrite = Rewrite.by(in, segment, segments, context);
          if (rewrite == null) {
            skip(segment, "the wrapped policy offers no merge of it alone: " + in);
          } else {
            merges.add(rewrite);
          }
        }
      }
      return merges.merges.isEmpty() ? null : merges;
    }

    private void skip(SegmentCommitInfo segment, String reason) {
      message(
          "UnifiedGraphMergePolicy skips the rewrite of " + segment.info.name + ", as " + reason,
          context);
    }
  }
}
