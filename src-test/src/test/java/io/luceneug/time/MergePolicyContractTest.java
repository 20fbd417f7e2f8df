package io.luceneug.time;

import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Retention;
import io.luceneug.testing.Row;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TemporalMergePolicy;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.InfoStream;
import org.junit.Test;

/** What the merge policy owes to the policy that it wraps, and to the writer that asks it. */
public class MergePolicyContractTest extends IndexTestCase {
  private final Scheduler scheduler = new Scheduler();
  private final List<String> messages = new ArrayList<>();

  @Test
  public void aRewriteKeepsRetainedDocumentsInEitherOrderOfThePolicies() throws IOException {
    LogDocMergePolicy belowTheSegment = new LogDocMergePolicy();
    belowTheSegment.setMaxMergeDocs(50);
    for (Retention retention : List.of(Retention.INSIDE, Retention.OUTSIDE)) {
      for (MergePolicy policy :
          List.of(new TieredMergePolicy(), new LogDocMergePolicy(), belowTheSegment)) {
        for (int trigger = 0; trigger < 3; trigger++) {
          scheduler.merged.clear();
          try (TestIndex index = index(CLIP, configure(retention, policy))) {
            softDeleteTenAndReviseThirty(index);
            switch (trigger) {
              case 0 -> index.writer().maybeMerge();
              case 1 -> index.writer().forceMerge(1);
              default -> index.addSegment(rows(100, 1));
            }
            index.writer().commit();
            assertEquals(List.of(100), scheduler.merged);
            assertEquals(10, softDeleted(index));
          }
        }
      }
    }
  }

  @Test
  public void aRewriteAtACommitKeepsRetainedDocuments() throws IOException {
    for (Retention retention : List.of(Retention.INSIDE, Retention.OUTSIDE)) {
      scheduler.merged.clear();
      IndexWriterConfig config = configure(retention, new TieredMergePolicy());
      try (TestIndex index = index(CLIP, config.setMaxFullFlushMergeWaitMillis(500))) {
        softDeleteTenAndReviseThirty(index);
        assertEquals(List.of(100), scheduler.merged);
        assertEquals(10, softDeleted(index));
      }
    }
  }

  @Test
  public void aRewriteIsTheWrappedPolicysOwnMerge() throws IOException {
    List<Integer> wrapped = new ArrayList<>();
    MergePolicy wrapping =
        new OneMergeWrappingMergePolicy(
            new TieredMergePolicy(),
            merge ->
                new OneMerge(merge.segments) {
                  @Override
                  public CodecReader wrapForMerge(CodecReader reader) {
                    wrapped.add(reader.maxDoc());
                    return reader;
                  }
                });
    try (TestIndex index = index(CLIP, configure(Retention.NONE, wrapping))) {
      addRevisedSegments(index, 60, 40);
      index.writer().maybeMerge();
      assertEquals(List.of(40, 60), wrapped);
    }
  }

  @Test
  public void aRewriteThatTheWrappedPolicyDoesNotOfferIsSkippedAndReported() throws IOException {
    try (TestIndex index = index(CLIP, configure(Retention.INSIDE, NoMergePolicy.INSTANCE))) {
      softDeleteTenAndReviseThirty(index);
      index.writer().maybeMerge();
      index.writer().forceMerge(1);
      assertEquals(List.of(), scheduler.merged);
      assertEquals(10, softDeleted(index));
      assertMentions(messages.getLast(), "skips the rewrite of _0", "SoftDeletesRetention");
    }
  }

  @Test
  public void aSkippedSegmentHoldsUpNoOther() throws IOException {
    MergePolicy onlyLarge =
        new TieredMergePolicy() {
          @Override
          public MergeSpecification findForcedMerges(
              SegmentInfos segments,
              int most,
              Map<SegmentCommitInfo, Boolean> chosen,
              MergeContext context)
              throws IOException {
            return segments.totalMaxDoc() < 50
                ? null
                : super.findForcedMerges(segments, most, chosen, context);
          }
        };
    try (TestIndex index = index(CLIP, configure(Retention.NONE, onlyLarge))) {
      addRevisedSegments(index, 40, 60);
      index.addSegment(rows(100, 1));
      index.writer().commit();
      assertEquals(List.of(60), scheduler.merged);
    }
  }

  @Test
  public void lucenesPoliciesThatNeverMergeALoneSegmentGetRewritesToo() throws IOException {
    for (MergePolicy policy :
        List.of(NoMergePolicy.INSTANCE, new TemporalMergePolicy().setTemporalField("time"))) {
      scheduler.merged.clear();
      try (TestIndex index = index(CLIP, configure(Retention.NONE, policy))) {
        addRevisedSegments(index, 40);
        index.writer().maybeMerge();
        assertEquals(List.of(40), scheduler.merged);
      }
    }
  }

  @Test
  public void aForcedMergeWaitsForARunningRewriteAndStartsNoOther() throws IOException {
    for (MergePolicy policy : List.of(new TieredMergePolicy(), new LogDocMergePolicy())) {
      scheduler.merged.clear();
      IndexWriterConfig config = configure(Retention.NONE, policy);
      try (TestIndex index = index(CLIP, config.setMaxFullFlushMergeWaitMillis(1))) {
        scheduler.paused = true;
        addRevisedSegments(index, 200, 200, 200, 200);
        assertTrue(index.writer().hasPendingMerges());
        index.writer().forceMerge(1, false);
        scheduler.resume();
        assertEquals(List.of(200, 800), scheduler.merged);
      }
    }
  }

  @Test
  public void neitherARefreshNorACommitWaitsForTheRewriteOfALargeSegment() throws IOException {
    MergePolicy policy = new TieredMergePolicy().setFloorSegmentMB(0.001);
    IndexWriterConfig config = configure(Retention.NONE, policy);
    try (TestIndex index = index(CLIP, config.setMaxFullFlushMergeWaitMillis(500))) {
      addRevisedSegments(index, 200);
      index.searcher();
      assertEquals(List.of(), scheduler.merged);
      index.addSegment(rows(200, 1));
      index.searcher();
      assertEquals(List.of(200), scheduler.merged);
      assertFalse(scheduler.awaited);
    }
  }

  @Test
  public void aRefreshStartsNoRewriteWhileAnotherRuns() throws IOException {
    IndexWriterConfig config = configure(Retention.NONE, new TieredMergePolicy());
    try (TestIndex index = index(CLIP, config.setMaxFullFlushMergeWaitMillis(1))) {
      scheduler.paused = true;
      addRevisedSegments(index, 60, 40, 50);
      index.searcher();
      assertEquals(1, index.writer().getMergingSegments().size());
      scheduler.resume();
      assertEquals(List.of(40, 50, 60), scheduler.merged);
    }
  }

  @Test
  public void refreshesDoNotOpenASegmentAgainAndAgain() throws IOException {
    List<String> opened = new ArrayList<>();
    List<String> keptMapped = new ArrayList<>();
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            opened.add(name);
            if (!context.equals(IOContext.READONCE)) {
              keptMapped.add(name);
            }
            return super.openInput(name, context);
          }
        };
    MergePolicy policy = new TieredMergePolicy();
    policy.setNoCFSRatio(1);
    IndexWriterConfig config = configure(Retention.INSIDE, policy).setUseCompoundFile(true);
    try (TestIndex index =
        new TestIndex(directory, CLIP, config.setMaxFullFlushMergeWaitMillis(500))) {
      index.addSegment(rows(0, 500));
      for (int id = 0; id < 80; id++) {
        index.writer().updateDocValues(Row.term(id), Retention.softDelete());
        index.searcher();
        revise(index, 100 + id, 1);
        index.searcher();
      }
      assertEquals(1, Collections.frequency(opened, "_0.cfs"));

      // The next segment is written with so many revisions that later ones must be told from them.
      revise(index, 100, 200);
      index.searcher();
      for (int id = 300; id < 340; id++) {
        revise(index, id, 1);
        index.searcher();
      }
      assertEquals(List.of(500), scheduler.merged);
      assertEquals(2, Collections.frequency(opened, "_1.cfs"));
      assertEquals(1, Collections.frequency(keptMapped, "_1.cfs"));
    }
  }

  @Test
  public void aFileThatCannotBeReadPutsOffTheRewriteAndSparesTheWriter() throws IOException {
    AtomicBoolean failing = new AtomicBoolean();
    Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            if (failing.get() && name.endsWith(".fnm")) {
              throw new IOException("too many open files");
            }
            return super.openInput(name, context);
          }
        };
    try (TestIndex index =
        new TestIndex(directory, CLIP, configure(Retention.NONE, new TieredMergePolicy()))) {
      addRevisedSegments(index, 40);
      failing.set(true);
      index.writer().maybeMerge();
      assertEquals(List.of(), scheduler.merged);
      assertMentions(messages.getLast(), "_0", "too many open files");
      failing.set(false);
      index.writer().maybeMerge();
      assertEquals(List.of(40), scheduler.merged);
    }
  }

  private IndexWriterConfig configure(Retention retention, MergePolicy policy) {
    IndexWriterConfig config =
        config()
            .setMergePolicy(policy)
            .setMergeScheduler(scheduler)
            .setMaxFullFlushMergeWaitMillis(0)
            .setInfoStream(new Messages());
    return retention.configure(config, MatchAllDocsQuery.INSTANCE);
  }

  private void softDeleteTenAndReviseThirty(TestIndex index) throws IOException {
    index.addSegment(rows(0, 100));
    index.writer().commit();
    for (int id = 0; id < 10; id++) {
      index.writer().updateDocValues(Row.term(id), Retention.softDelete());
    }
    revise(index, 10, 30);
    index.writer().commit();
  }

  /** Adds segments of some sizes, revises a quarter of each, and commits. */
  private void addRevisedSegments(TestIndex index, int... sizes) throws IOException {
    int first = 0;
    for (int size : sizes) {
      index.addSegment(rows(first, size));
      first += size;
    }
    index.writer().commit();
    first = 0;
    for (int size : sizes) {
      revise(index, first, size / 4);
      first += size;
    }
    index.writer().commit();
  }

  private void revise(TestIndex index, int first, int count) throws IOException {
    for (int id = first; id < first + count; id++) {
      index.revise(id, Spans.UNIFORM.next(null, random));
    }
  }

  private static int softDeleted(TestIndex index) throws IOException {
    DirectoryReader reader = (DirectoryReader) index.searcher().getIndexReader();
    return Retention.softDeletedIn(reader).getIndexReader().numDocs();
  }

  /** Runs merges on the caller's thread unless it is paused, and notes their sizes. */
  private static final class Scheduler extends MergeScheduler {
    final List<Integer> merged = new ArrayList<>();
    boolean paused;

    /** Whether it has run a merge that a refresh or a commit waits for. */
    boolean awaited;

    private MergeSource lastSource;

    void resume() throws IOException {
      paused = false;
      merge(lastSource, MergeTrigger.EXPLICIT);
    }

    @Override
    public void merge(MergeSource source, MergeTrigger trigger) throws IOException {
      lastSource = source;
      while (!paused && source.hasPendingMerges()) {
        OneMerge merge = source.getNextMerge();
        merged.add(merge.totalNumDocs());
        awaited |= trigger == MergeTrigger.GET_READER || trigger == MergeTrigger.COMMIT;
        source.merge(merge);
      }
    }

    @Override
    public void close() {}
  }

  /** Keeps what our policy says. */
  private final class Messages extends InfoStream {
    @Override
    public void message(String component, String message) {
      if (message.startsWith(UnifiedGraphMergePolicy.class.getSimpleName())) {
        messages.add(message);
      }
    }

    @Override
    public boolean isEnabled(String component) {
      return component.equals("MP");
    }

    @Override
    public void close() {}
  }
}
