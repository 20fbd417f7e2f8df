package io.luceneug.opensearch.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.logging.log4j.Logger;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.logging.Loggers;
import org.opensearch.core.index.shard.ShardId;

/** Splits each merge whose segment would have too many documents into merges that fit. */
final class BoundedMergePolicy extends FilterMergePolicy {
  /** A segment that fits with no other is rewritten alone once it has lost this much. */
  private static final double DELETED_SHARE_TO_REWRITE = 0.1;

  private final LongSupplier mostDocuments;
  private final Logger logger;

  private record Input(SegmentCommitInfo segment, int kept) {
    long size() {
      return kept + MergeHeap.documentsForSets(segment);
    }

    boolean isWorthRewriting() {
      return kept < (1 - DELETED_SHARE_TO_REWRITE) * segment.info.maxDoc();
    }
  }

  BoundedMergePolicy(MergePolicy policy, LongSupplier mostDocuments, ShardId shard) {
    super(policy);
    this.mostDocuments = mostDocuments;
    this.logger = Loggers.getLogger(BoundedMergePolicy.class, shard);
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    return bound(in.findMerges(trigger, segments, context), context);
  }

  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    return bound(in.findFullFlushMerges(trigger, segments, context), context);
  }

  @Override
  public @Nullable MergeSpecification findForcedDeletesMerges(
      SegmentInfos segments, MergeContext context) throws IOException {
    return bound(in.findForcedDeletesMerges(segments, context), context);
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int wanted,
      Map<SegmentCommitInfo, Boolean> chosen,
      MergeContext context)
      throws IOException {
    MergeSpecification asked = in.findForcedMerges(segments, wanted, chosen, context);
    MergeSpecification allowed = bound(asked, context);
    if (asked != null && allowed == null) {
      logger.warn(
          "a force merge stops at [{}] segments, as [{}] allows [{}] documents in each",
          segments.size(),
          MergeHeap.LIMIT.getKey(),
          mostDocuments.getAsLong());
    }
    return allowed;
  }

  private @Nullable MergeSpecification bound(
      @Nullable MergeSpecification asked, MergeContext context) throws IOException {
    if (asked == null) {
      return null;
    }
    long most = mostDocuments.getAsLong();
    var allowed = new MergeSpecification();
    for (OneMerge merge : asked.merges) {
      List<Input> inputs = new ArrayList<>();
      for (SegmentCommitInfo segment : merge.segments) {
        inputs.add(new Input(segment, segment.info.maxDoc() - context.numDeletesToMerge(segment)));
      }
      if (size(inputs) <= most) {
        allowed.add(merge);
        continue;
      }
      for (List<Input> part : split(inputs, most)) {
        if (size(part) <= most && (part.size() > 1 || part.getFirst().isWorthRewriting())) {
          allowed.add(new OneMerge(part.stream().map(Input::segment).toList()));
        }
      }
    }
    return allowed.merges.isEmpty() ? null : allowed;
  }

  /** Puts like sizes together, so that a large segment is not rewritten to take in a small one. */
  private static List<List<Input>> split(List<Input> inputs, long most) {
    inputs.sort(Comparator.comparingLong(Input::size));
    List<List<Input>> parts = new ArrayList<>();
    for (Input input : inputs) {
      if (parts.isEmpty() || size(parts.getLast()) + input.size() > most) {
        parts.add(new ArrayList<>());
      }
      parts.getLast().add(input);
    }
    return parts;
  }

  private static long size(List<Input> inputs) {
    return inputs.stream().mapToLong(Input::size).sum();
  }
}
