package io.luceneug.codec;

import com.carrotsearch.randomizedtesting.annotations.Seed;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.MergeSpecification;
import org.apache.lucene.index.MergePolicy.OneMerge;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.util.Version;

/** Lucene's own tests of a merge policy, and what the recommended one promises beyond them. */
@Seed("5EED")
public class FewSegmentsMergePolicyTest extends UnifiedGraphMergePolicyTest {
  private static final int DOCUMENTS_PER_MB = 1000;

  private final MockMergeContext context = new MockMergeContext(SegmentCommitInfo::getDelCount);
  private int names;

  @Override
  protected MergePolicy mergePolicy() {
    return new UnifiedGraphMergePolicy();
  }

  @Override
  public void testSimulateAppendOnly() throws IOException {
    doTestSimulateAppendOnly(mergePolicy(), 10_000_000, 10_000);
  }

  @Override
  public void testSimulateUpdates() throws IOException {
    doTestSimulateUpdates(mergePolicy(), 500_000, 2500);
  }

  public void testKeepsUnderHalfOfLucenesSegmentsWhileAnIndexGrows() throws IOException {
    for (int flushMb : new int[] {4, 16}) {
      int flushes = 3000 / flushMb;
      History ours = play(mergePolicy(), flushes, flushMb);
      History lucenes = play(new TieredMergePolicy(), flushes, flushMb);
      assertTrue(ours + " " + lucenes, ours.meanSegments() < lucenes.meanSegments() / 2);
      assertTrue(ours + " " + lucenes, ours.written < 3 * lucenes.written);
    }
  }

  /** A high floor must not make every small flush rewrite the large segments. */
  public void testWritingGrowsWithTheLogarithmOfTheFlushes() throws IOException {
    int flushes = 1000;
    History history = play(mergePolicy(), flushes, 1);
    double timesWritten = (double) history.written / (flushes * DOCUMENTS_PER_MB);
    assertTrue(history.toString(), timesWritten < Math.log(flushes) / Math.log(2));
    assertTrue(history.toString(), history.segments.getMax() <= 7);
  }

  public void testARefreshWaitsOnlyForMergesOfSmallSegments() throws IOException {
    MergePolicy policy = mergePolicy();
    assertNotNull(policy.findFullFlushMerges(MergeTrigger.GET_READER, fiveOf(15), context));
    assertNull(policy.findFullFlushMerges(MergeTrigger.GET_READER, fiveOf(17), context));
    assertNotNull(policy.findMerges(MergeTrigger.FULL_FLUSH, fiveOf(17), context));
  }

  public void testObeysALargestSizeBelowItsFloor() throws IOException {
    var policy = new UnifiedGraphMergePolicy();
    ((TieredMergePolicy) policy.unwrap()).setMaxMergedSegmentMB(100);
    History history = play(policy, 100, 16);
    for (SegmentCommitInfo segment : history.last) {
      assertTrue(segment.sizeInBytes() <= 100 << 20);
    }
    assertTrue(history.toString(), history.last.size() < 2 * 1600 / 100);
  }

  /** The number of segments after each flush, and how many documents were written in all. */
  private record History(IntSummaryStatistics segments, long written, SegmentInfos last) {
    double meanSegments() {
      return segments.getAverage();
    }
  }

  private History play(MergePolicy policy, int flushes, int flushMb) throws IOException {
    var index = new SegmentInfos(Version.LATEST.major);
    var counts = new IntSummaryStatistics();
    long written = 0;
    for (int flush = 0; flush < flushes; flush++) {
      index.add(flushed(flushMb));
      written += flushMb * (long) DOCUMENTS_PER_MB;
      MergeSpecification merges;
      while ((merges = policy.findMerges(MergeTrigger.SEGMENT_FLUSH, index, context)) != null) {
        for (OneMerge merge : merges.merges) {
          index = applyMerge(index, merge, "_" + names++, new IOStats());
          written += merge.totalNumDocs();
        }
      }
      counts.accept(index.size());
    }
    return new History(counts, written, index);
  }

  private SegmentInfos fiveOf(int mb) {
    var index = new SegmentInfos(Version.LATEST.major);
    for (int i = 0; i < 5; i++) {
      index.add(flushed(mb));
    }
    return index;
  }

  private SegmentCommitInfo flushed(int mb) {
    return makeSegmentCommitInfo(
        "_" + names++, mb * DOCUMENTS_PER_MB, 0, mb, IndexWriter.SOURCE_FLUSH);
  }
}
