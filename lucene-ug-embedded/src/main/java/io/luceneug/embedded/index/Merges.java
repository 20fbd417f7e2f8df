package io.luceneug.embedded.index;

import java.io.IOException;
import java.time.Duration;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * Runs a writer's merges, so that neither opening nor closing waits for a long one. A merge that
 * closing cuts short begins again at the next opening.
 */
final class Merges extends ConcurrentMergeScheduler {
  private static final int POLL_MILLIS = 5;

  /** Whether a backlog of merges holds up the writer, as it should between opening and closing. */
  private volatile boolean stalls;

  /** The name of the segment that {@link #purge} was last given. */
  private volatile @Nullable String toPurge;

  /** Takes charge of the merges of the writer that gets this configuration. */
  Merges(IndexWriterConfig config) {
    config.setMergeScheduler(this);
    config.setMergePolicy(
        new FilterMergePolicy(config.getMergePolicy()) {
          // Asked explicitly, it would queue all its rewrites, and so stall the first change.
          @Override
          public @Nullable MergeSpecification findMerges(
              MergeTrigger trigger, SegmentInfos segments, MergeContext context)
              throws IOException {
            return in.findMerges(
                trigger == MergeTrigger.EXPLICIT ? MergeTrigger.FULL_FLUSH : trigger,
                segments,
                context);
          }

          // Lucene's own would spare a segment with few deletes.
          @Override
          public @Nullable MergeSpecification findForcedDeletesMerges(
              SegmentInfos segments, MergeContext context) {
            for (SegmentCommitInfo segment : segments) {
              if (segment.info.name.equals(toPurge)
                  && !context.getMergingSegments().contains(segment)) {
                var merges = new MergeSpecification();
                merges.add(new PurgeMerge(segment));
                return merges;
              }
            }
            return null;
          }
        });
  }

  @Override
  protected synchronized boolean maybeStall(MergeSource source) {
    return stalls ? super.maybeStall(source) : mergeThreadCount() < getMaxMergeCount();
  }

  /** Begins the merges that an earlier writer left. */
  void resume(IndexWriter writer) throws IOException {
    writer.maybeMerge();
    stalls = true;
  }

  /** Begins a {@link PurgeMerge} of a segment, unless another merge has taken it. */
  void purge(IndexWriter writer, String segment) throws IOException {
    toPurge = segment;
    writer.forceMergeDeletes(/* doWait= */ false);
  }

  /* Makes a last commit, keeps the merges that end within some time after it, and closes the
   * writer. Without that time, a store that is only ever opened briefly would have no merges.
   */
  void finish(IndexWriter writer, IORunnable lastCommit, Duration patience) throws IOException {
    stalls = false;
    lastCommit.run();
    awaitIdle(patience);
    writer.getConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    if (writer.hasUncommittedChanges()) {
      writer.commit();
    }
    writer.rollback();
  }

  /** It polls, since a merge's thread still counts when it announces its end. */
  private synchronized void awaitIdle(Duration patience) {
    long start = System.nanoTime();
    try {
      while (mergeThreadCount() > 0 && System.nanoTime() - start < patience.toNanos()) {
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
