package io.luceneug.match;

import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.KeyIndex;
import io.luceneug.keys.Matches;
import io.luceneug.plan.CostModel;
import io.luceneug.plan.Sampling;
import io.luceneug.sets.KeySets;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SparseFixedBitSet;

/**
 * The nodes that have a matching entry, as a filter on the segment's own layout. So each counts
 * once, and its clusters and edges serve them as they do any others.
 *
 * @param searched the nodes that it will be asked about
 */
record SetFilter(KeySets sets, Matches entries, KeyIndex searched) implements NodeFilter {
  /** Narrows some accepted nodes, by testing them or by listing the entries. */
  Accepted applyTo(Accepted accepted, int hits) throws IOException {
    // The entries bound the share of the nodes that match, and spare a sample if it is too small.
    boolean tested =
        isCheaperToTest(
                Math.min(1, (double) entries.estimate() / searched.fieldSize()), accepted, hits)
            && isCheaperToTest(sampledShare(), accepted, hits);
    return tested ? accepted.passing(this) : listed(accepted);
  }

  @Override
  public boolean accepts(int node) throws IOException {
    return sets.meets(node, entries.region());
  }

  @Override
  public double cost() {
    return CostModel.nanosPerSetTest((double) sets.entries().size() / searched.fieldSize());
  }

  private boolean isCheaperToTest(double share, Accepted accepted, int hits) {
    return CostModel.isCheaperToTest(
        hits,
        Math.min(accepted.count(), searched.size()),
        share,
        cost(),
        entries.listed() * CostModel.LIST_NODE);
  }

  private double sampledShare() throws IOException {
    int[] sample = Sampling.spreadOver(searched.size());
    for (int i = 0; i < sample.length; i++) {
      sample[i] = searched.nodeAt(sample[i]);
    }
    return (double) keep(sample, sample.length) / sample.length;
  }

  private Accepted listed(Accepted accepted) throws IOException {
    int size = searched.fieldSize();
    BitSet nodes =
        CostModel.isSparse(entries.count(), size)
            ? new SparseFixedBitSet(size)
            : new FixedBitSet(size);
    entries.forEach(
        entry -> {
          nodes.set(sets.nodeOf(entry));
          return true;
        });
    NodeFilter others = accepted.filter();
    NodeFilter filter = others == null ? nodes::get : NodeFilter.both(nodes::get, others);
    int count = nodes.cardinality();
    if (accepted.listing() != null && accepted.count() < count) {
      return new Accepted(filter, accepted.count(), accepted.listing());
    }
    return new Accepted(
        filter,
        others == null ? count : (int) Math.ceil(count * acceptedShare(others)),
        visitor -> {
          DocIdSetIterator listed = new BitSetIterator(nodes, count);
          for (int node = listed.nextDoc();
              node != DocIdSetIterator.NO_MORE_DOCS;
              node = listed.nextDoc()) {
            if (!visitor.visit(node)) {
              return;
            }
          }
        });
  }

  private double acceptedShare(NodeFilter filter) throws IOException {
    int[] sample = entries.sample(Sampling.CONDITION);
    for (int i = 0; i < sample.length; i++) {
      sample[i] = sets.nodeOf(sample[i]);
    }
    return Sampling.share(filter.keep(sample, sample.length), sample.length);
  }
}
