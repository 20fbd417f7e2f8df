package io.luceneug.opensearch.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.logging.log4j.Logger;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.util.InfoStream;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.logging.Loggers;
import org.opensearch.core.index.shard.ShardId;

/**
 * Splits each merge whose segment would have too many documents into merges that fit.
 *
 * <p>A split may leave a segment that fits with no other. Only the wrapped policy knows whether it
 * is still worth rewriting, for its deletes or for its format, so that policy is asked again about
 * the segment alone.
 */
final class BoundedMergePolicy extends FilterMergePolicy {
  private final LongSupplier mostDocuments;
  private final Logger logger;

  /** One of the writer's questions to the wrapped policy, about any segments. */
  private interface Question {
    @Nullable MergeSpecification ask(SegmentInfos segments, MergeContext context)
        throws IOException;
  }

  BoundedMergePolicy(MergePolicy policy, LongSupplier mostDocuments, ShardId shard) {
    super(policy);
    this.mostDocuments = mostDocuments;
    this.logger = Loggers.getLogger(BoundedMergePolicy.class, shard);
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    return askAndBound((some, state) -> in.findMerges(trigger, some, state), segments, context);
  }

  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    return askAndBound(
        (some, state) -> in.findFullFlushMerges(trigger, some, state), segments, context);
  }

  @Override
  public @Nullable MergeSpecification findForcedDeletesMerges(
      SegmentInfos segments, MergeContext context) throws IOException {
    return askAndBound(in::findForcedDeletesMerges, segments, context);
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int wanted,
      Map<SegmentCommitInfo, Boolean> chosen,
      MergeContext context)
      throws IOException {
    MergeSpecification asked = in.findForcedMerges(segments, wanted, chosen, context);
    if (mergesOf(asked).isEmpty()) {
      return null;
    }
    long most = mostDocuments.getAsLong();
    var allowed = new Allowed(asked, most, context);
    // The writer asks again after each merge. Once none fits, every segment stays by itself, even
    // one that the wrapped policy was leaving for a later round.
    if (allowed.merges.isEmpty()) {
      for (SegmentCommitInfo segment : segments) {
        if (chosen.getOrDefault(segment, false) && allowed.couldRewrite(segment)) {
          allowed.addAlone(
              segment, in.findForcedMerges(segments, 1, Map.of(segment, true), context));
        }
      }
    }
    if (allowed.merges.isEmpty()) {
      logger.warn(
          "a force merge stops at [{}] segments, as [{}] allows [{}] documents in each",
          segments.size(),
          MergeHeap.LIMIT.getKey(),
          most);
    }
    return allowed.specification();
  }

  private @Nullable MergeSpecification askAndBound(
      Question question, SegmentInfos segments, MergeContext context) throws IOException {
    long most = mostDocuments.getAsLong();
    // A segment that is too large even alone is hidden. The wrapped policy might choose it every
    // time, and never get to the others.
    Set<SegmentCommitInfo> fitting = new HashSet<>();
    for (SegmentCommitInfo segment : segments) {
      if (Input.of(segment, context).size() <= most) {
        fitting.add(segment);
      }
    }
    MergeSpecification asked = question.ask(only(segments, fitting::contains), context);
    var allowed = new Allowed(asked, most, context);
    for (OneMerge merge : mergesOf(asked)) {
      for (SegmentCommitInfo segment : merge.segments) {
        if (allowed.couldRewrite(segment)) {
          // The busy segments stay in view, since a policy may limit how many rewrites run at once.
          SegmentInfos view =
              only(segments, each -> each.equals(segment) || allowed.busy.contains(each));
          allowed.addAlone(segment, question.ask(view, new WhileMerging(context, allowed.busy)));
        }
      }
    }
    return allowed.specification();
  }

  /** The merges of one answer to the writer. */
  private static final class Allowed {
    final List<OneMerge> merges = new ArrayList<>();

    /** The segments of these merges, and of those that the writer already has. */
    final Set<SegmentCommitInfo> busy;

    private final long most;
    private final MergeContext context;

    /** Takes each merge that fits, and the parts of the others that join several segments. */
    Allowed(@Nullable MergeSpecification asked, long most, MergeContext context)
        throws IOException {
      this.most = most;
      this.context = context;
      busy = new HashSet<>(context.getMergingSegments());
      for (OneMerge merge : mergesOf(asked)) {
        for (Set<SegmentCommitInfo> part : split(merge, most, context)) {
          if (part.size() > 1 || merge.segments.size() == 1) {
            add(merge, part);
          }
        }
      }
    }

    boolean couldRewrite(SegmentCommitInfo segment) throws IOException {
      return !busy.contains(segment) && Input.of(segment, context).size() <= most;
    }

    /** Rewrites a segment, if the wrapped policy's answer about it alone has a merge of it. */
    void addAlone(SegmentCommitInfo segment, @Nullable MergeSpecification answer) {
      mergesOf(answer).stream()
          .filter(merge -> merge.segments.contains(segment))
          .findFirst()
          .ifPresent(merge -> add(merge, Set.of(segment)));
    }

    private void add(OneMerge whole, Set<SegmentCommitInfo> part) {
      merges.add(PartialMerge.of(whole, part));
      busy.addAll(part);
    }

    @Nullable MergeSpecification specification() {
      if (merges.isEmpty()) {
        return null;
      }
      var specification = new MergeSpecification();
      merges.forEach(specification::add);
      return specification;
    }
  }

  private static List<OneMerge> mergesOf(@Nullable MergeSpecification specification) {
    return specification == null ? List.of() : specification.merges;
  }

  /**
   * Returns groups of a merge's segments that each fit, and leaves out any segment that fits in
   * none. Like sizes go together, so that a large segment is not rewritten to take in a small one.
   */
  private static List<Set<SegmentCommitInfo>> split(OneMerge merge, long most, MergeContext context)
      throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (SegmentCommitInfo segment : merge.segments) {
      inputs.add(Input.of(segment, context));
    }
    inputs.removeIf(input -> input.size() > most);
    inputs.sort(Comparator.comparingLong(Input::size));
    List<Set<SegmentCommitInfo>> parts = new ArrayList<>();
    long room = 0;
    for (Input input : inputs) {
      if (parts.isEmpty() || input.size() > room) {
        parts.add(new HashSet<>());
        room = most;
      }
      parts.getLast().add(input.segment());
      room -= input.size();
    }
    return parts;
  }

  private static SegmentInfos only(SegmentInfos segments, Predicate<SegmentCommitInfo> shown) {
    var some = new SegmentInfos(segments.getIndexCreatedVersionMajor());
    some.addAll(segments.asList().stream().filter(shown).toList());
    return some;
  }

  /** A segment, and the number of documents that it counts for in a merge. */
  private record Input(SegmentCommitInfo segment, long size) {
    static Input of(SegmentCommitInfo segment, MergeContext context) throws IOException {
      int kept = segment.info.maxDoc() - context.numDeletesToMerge(segment);
      return new Input(segment, kept + MergeHeap.documentsForSets(segment));
    }
  }

  /** The writer's state, as it will be once it has taken up the merges allowed so far. */
  private record WhileMerging(MergeContext writer, Set<SegmentCommitInfo> merging)
      implements MergeContext {
    @Override
    public Set<SegmentCommitInfo> getMergingSegments() {
      return merging;
    }

    @Override
    public int numDeletesToMerge(SegmentCommitInfo segment) throws IOException {
      return writer.numDeletesToMerge(segment);
    }

    @Override
    public int numDeletedDocs(SegmentCommitInfo segment) {
      return writer.numDeletedDocs(segment);
    }

    @Override
    public InfoStream getInfoStream() {
      return writer.getInfoStream();
    }
  }
}
