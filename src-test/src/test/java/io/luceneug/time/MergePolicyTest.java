package io.luceneug.time;

import io.luceneug.codec.UnifiedGraphMergePolicy;
import io.luceneug.document.IntervalFields;
import io.luceneug.interval.Interval;
import io.luceneug.interval.Timeline;
import io.luceneug.testing.IndexTestCase;
import io.luceneug.testing.Row;
import io.luceneug.testing.Spans;
import io.luceneug.testing.TestIndex;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.TieredMergePolicy;
import org.junit.Test;

public class MergePolicyTest extends IndexTestCase {
  @Test
  public void aSegmentIsRewrittenOnceForEachFifthThatIsRevised() throws IOException {
    for (boolean compound : new boolean[] {false, true}) {
      MergePolicy inner = new TieredMergePolicy();
      inner.setNoCFSRatio(compound ? 1 : 0);
      try (TestIndex index = index(CLIP, wrapping(inner).setUseCompoundFile(compound))) {
        index.addSegment(rows(0, 100));
        // The second round revises the same documents, so their number stays as it was.
        for (int round = 0; round < 2; round++) {
          List<String> before = segments(index);
          revise(index, 0, 19);
          assertEquals(before, afterForceMerge(index));
          revise(index, 19, 20);
          List<String> after = afterForceMerge(index);
          assertNotEquals(before, after);
          assertEquals(after, afterForceMerge(index));
          checkBroad(index, 5, DEFAULTS);
        }
      }
    }
  }

  @Test
  public void revisionsAloneLeadToARewriteAtTheNextRefresh() throws IOException {
    try (TestIndex index =
        index(CLIP, wrapping(NoMergePolicy.INSTANCE).setMaxFullFlushMergeWaitMillis(500))) {
      for (int first = 0; first < 150; first += 50) {
        index.addSegment(rows(first, 50));
      }
      List<String> before = segments(index);
      revise(index, 50, 150);
      segments(index);
      assertEquals(
          before.subList(0, 1), segments(index).stream().filter(before::contains).toList());
      checkBroad(index, 5, DEFAULTS);
    }
  }

  @Test
  public void revisionsThatNoMergeCanBuildInCauseOneRewrite() throws IOException {
    try (TestIndex index = index(CLIP, wrapping(new TieredMergePolicy()))) {
      index.addSegment(rows(0, 20));
      List<String> before = segments(index);
      for (int id = 0; id < 20; id++) {
        index
            .writer()
            .updateDocValues(
                Row.term(id), IntervalFields.revision("clip", Timeline.NANOS.of(1, 2)));
      }
      List<String> after = afterForceMerge(index);
      assertNotEquals(before, after);
      revise(index, 0, 1);
      assertEquals(after, afterForceMerge(index));
    }
  }

  @Test
  public void revisionsOfIntervalsWithoutVectorsCauseNone() throws IOException {
    try (TestIndex index = index(CLIP, wrapping(new TieredMergePolicy()))) {
      index.addSegment(rows(0, 20));
      List<String> before = segments(index);
      for (int id = 0; id < 20; id++) {
        index
            .writer()
            .updateDocValues(Row.term(id), IntervalFields.revision("recorded", Interval.at(1)));
      }
      assertEquals(before, afterForceMerge(index));
    }
  }

  private static IndexWriterConfig wrapping(MergePolicy policy) {
    return config()
        .setMergePolicy(new UnifiedGraphMergePolicy(policy))
        .setMaxFullFlushMergeWaitMillis(0);
  }

  private void revise(TestIndex index, int from, int to) throws IOException {
    for (int id = from; id < to; id++) {
      index.revise(id, Spans.UNIFORM.next(null, random));
    }
  }

  private static List<String> afterForceMerge(TestIndex index) throws IOException {
    index.writer().commit();
    index.writer().forceMerge(1);
    return segments(index);
  }

  private static List<String> segments(TestIndex index) throws IOException {
    return index.searcher().getLeafContexts().stream()
        .map(leaf -> ((SegmentReader) leaf.reader()).getSegmentName())
        .toList();
  }
}
