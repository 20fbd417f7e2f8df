package io.luceneug.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a merge policy, and also rewrites each segment that would be searched faster for it: one in
 * which a fifth of the documents have had a vector's interval revised, or whose vectors are in an
 * older format than this release writes. A rewritten segment is left alone until another fifth is
 * revised.
 *
 * <pre>{@code
 * config.setMergePolicy(new UnifiedGraphMergePolicy(config.getMergePolicy()));
 * }</pre>
 *
 * <p>Segments are rewritten one at a time, the smallest first; {@code maybeMerge} and {@code
 * forceMerge} ask for all at once. Lucene shows a policy only the revisions that a refresh or a
 * commit has written out.
 */
public final class UnifiedGraphMergePolicy extends FilterMergePolicy {
  /** A writer has one key for each segment, and gives it each generation once. */
  private final Map<SegmentCommitInfo, Staleness> known =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Wraps a policy, whose own merges all stand. */
  public UnifiedGraphMergePolicy(MergePolicy policy) {
    super(Objects.requireNonNull(policy, "policy"));
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    MergeSpecification merges = in.findMerges(trigger, segments, context);
    List<SegmentCommitInfo> stale = stale(segments);
    return trigger == MergeTrigger.EXPLICIT
        ? withAll(merges, stale, context)
        : withNext(merges, stale, context);
  }

  /** A writer that is given nothing but revisions asks for no other merges. */
  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    List<SegmentCommitInfo> revised = new ArrayList<>();
    for (SegmentCommitInfo segment : stale(segments)) {
      if (stalenessOf(segment).muchRevised()) {
        revised.add(segment);
      }
    }
    return withNext(in.findFullFlushMerges(trigger, segments, context), revised, context);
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
    if (merges != null && !merges.merges.isEmpty()) {
      return merges; // The writer asks again after each, and a later round may take the rest.
    }
    List<SegmentCommitInfo> stale = stale(segments);
    stale.removeIf(segment -> !segmentsToMerge.getOrDefault(segment, false));
    return withAll(null, stale, context);
  }

  /** Returns the segments to rewrite, the smallest first. */
  private List<SegmentCommitInfo> stale(SegmentInfos segments) throws IOException {
    List<SegmentCommitInfo> stale = new ArrayList<>();
    for (SegmentCommitInfo segment : segments) {
      Staleness staleness = stalenessOf(segment);
      if (staleness.oldFormat() || staleness.muchRevised()) {
        stale.add(segment);
      }
    }
    stale.sort(Comparator.comparingInt(segment -> segment.info.maxDoc()));
    return stale;
  }

  private Staleness stalenessOf(SegmentCommitInfo segment) throws IOException {
    Staleness staleness = known.get(segment);
    if (staleness == null || staleness.generation() != segment.getDocValuesGen()) {
      staleness = Staleness.of(segment);
      known.put(segment, staleness);
    }
    return staleness;
  }

  /** A scheduler stalls indexing while many merges wait, so a rewrite waits for the last to end. */
  private static @Nullable MergeSpecification withNext(
      @Nullable MergeSpecification merges, List<SegmentCommitInfo> stale, MergeContext context) {
    return stale.isEmpty() || !Collections.disjoint(taken(merges, context), stale)
        ? merges
        : withAll(merges, stale.subList(0, 1), context);
  }

  private static @Nullable MergeSpecification withAll(
      @Nullable MergeSpecification merges, List<SegmentCommitInfo> stale, MergeContext context) {
    Set<SegmentCommitInfo> taken = taken(merges, context);
    MergeSpecification all = merges;
    for (SegmentCommitInfo segment : stale) {
      if (!taken.contains(segment)) {
        all = all == null ? new MergeSpecification() : all;
        all.add(new OneMerge(List.of(segment)));
      }
    }
    return all;
  }

  private static Set<SegmentCommitInfo> taken(
      @Nullable MergeSpecification merges, MergeContext context) {
    Set<SegmentCommitInfo> taken = new HashSet<>(context.getMergingSegments());
    if (merges != null) {
      merges.merges.forEach(merge -> taken.addAll(merge.segments));
    }
    return taken;
  }
}
