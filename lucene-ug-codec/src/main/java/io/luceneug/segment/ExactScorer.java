package io.luceneug.segment;

import io.luceneug.graph.NodeScorer;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.VectorPrefetch;
import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.hnsw.HasKnnVectorValues;
import org.apache.lucene.util.hnsw.RandomVectorScorer;

/** Scores a field's nodes against one target by their full vectors. For one thread. */
final class ExactScorer implements NodeScorer {
  private final RandomVectorScorer byOrd;
  private final VectorPrefetch vectors;
  private final FieldEntry entry;
  private final RandomAccessInput data;
  private int[] ords = IntsRef.EMPTY_INTS;

  ExactScorer(RandomVectorScorer byOrd, FieldEntry entry, RandomAccessInput data) {
    this.byOrd = byOrd;
    this.entry = entry;
    this.data = data;
    vectors = new VectorPrefetch(byOrd instanceof HasKnnVectorValues has ? has.values() : null);
  }

  @Override
  public void score(int[] nodes, float[] scores, int count) throws IOException {
    listOrds(nodes, count);
    vectors.touch(ords, count);
    byOrd.bulkScore(ords, scores, count);
  }

  /** Asks the operating system for the nodes' vectors. */
  void prefetch(int[] nodes, int count) throws IOException {
    listOrds(nodes, count);
    vectors.request(ords, count);
  }

  private void listOrds(int[] nodes, int count) throws IOException {
    ords = ArrayUtil.growNoCopy(ords, count);
    for (int i = 0; i < count; i++) {
      ords[i] = entry.ordOf(data, nodes[i]);
    }
  }
}
