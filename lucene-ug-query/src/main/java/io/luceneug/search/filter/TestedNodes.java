package io.luceneug.search.filter;

import io.luceneug.graph.NodeFilter;
import io.luceneug.match.Documents;
import io.luceneug.plan.CostModel;
import io.luceneug.schema.StoredIntervals;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Tests the documents of nodes against a condition in any order. A batch is sorted, and so needs
 * one iterator.
 */
final class TestedNodes implements NodeFilter {

  private final SegmentCondition condition;
  private final Documents documents;
  private long[] sorted = LongArrays.EMPTY_ARRAY;
  private final IteratorPool<StoredIntervals> pool;

  TestedNodes(SegmentCondition condition, Documents documents) {
    this.condition = condition;
    this.documents = documents;
    pool = new IteratorPool<>(condition::intervals);
  }

  @Override
  public boolean accepts(int node) throws IOException {
    return matches(documents.docOf(node));
  }

  @Override
  public double cost() {
    return CostModel.TEST_DOCUMENT;
  }

  @Override
  public int keep(int[] nodes, int size) throws IOException {
    sorted = ArrayUtil.growNoCopy(sorted, size);
    for (int i = 0; i < size; i++) {
      sorted[i] = (long) documents.docOf(nodes[i]) << Integer.SIZE | nodes[i];
    }
    Arrays.sort(sorted, 0, size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      nodes[kept] = (int) sorted[i];
      kept += matches((int) (sorted[i] >>> Integer.SIZE)) ? 1 : 0;
    }
    return kept;
  }

  private boolean matches(int doc) throws IOException {
    StoredIntervals intervals = pool.iteratorFor(doc);
    return intervals.reach(doc) && condition.admits(intervals);
  }
}
