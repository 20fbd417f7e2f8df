package io.luceneug.codec;

import com.carrotsearch.randomizedtesting.annotations.Seed;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergePolicy.MergeSpecification;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.tests.index.BaseMergePolicyTestCase;

/** Lucene's own tests of a merge policy. Their segments have no vectors, so none is rewritten. */
@Seed("5EED")
public class UnifiedGraphMergePolicyTest extends BaseMergePolicyTestCase {
  @Override
  protected MergePolicy mergePolicy() {
    return new UnifiedGraphMergePolicy(new TieredMergePolicy());
  }

  /** The wrapped policy has been left with nothing to do. */
  @Override
  protected void assertSegmentInfos(MergePolicy policy, SegmentInfos infos) throws IOException {
    MergePolicy wrapped = ((UnifiedGraphMergePolicy) policy).unwrap();
    var context = new MockMergeContext(SegmentCommitInfo::getDelCount);
    assertNull(wrapped.findMerges(MergeTrigger.MERGE_FINISHED, infos, context));
  }

  /** No segment is in two merges, and none is merged alone unless it has deletes. */
  @Override
  protected void assertMerge(MergePolicy policy, MergeSpecification merges) {
    Set<SegmentCommitInfo> seen = new HashSet<>();
    for (MergePolicy.OneMerge merge : merges.merges) {
      List<SegmentCommitInfo> segments = merge.segments;
      assertTrue(segments.size() > 1 || segments.getFirst().hasDeletions());
      segments.forEach(segment -> assertTrue(seen.add(segment)));
    }
  }
}
