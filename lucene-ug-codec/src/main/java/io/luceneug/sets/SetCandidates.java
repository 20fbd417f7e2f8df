package io.luceneug.sets;

import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.KeyBox;
import io.luceneug.keys.Matches;
import io.luceneug.nearest.source.Accepted;
import io.luceneug.nearest.source.Candidates;
import io.luceneug.nearest.source.Layout;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SparseFixedBitSet;

/**
 * Gives a search the nodes that have a matching entry. They are a filter on the segment's own
 * layout, so each counts once, and its clusters and edges serve them as they do any others.
 */
public final class SetCandidates {

  // The costs of the two ways to make the filter, in about nanoseconds.
  private static final double PER_LISTED_ENTRY = 2.5;
  private static final double PER_TESTED_NODE = 20;
  private static final double PER_TESTED_KEY = 2;

  /** A search asks about this many accepted nodes for each hit. */
  private static final int ACCEPTED_PER_HIT = 20;

  private static final int SAMPLE = 32;

  /** With fewer entries than one for this many nodes, clearing a bit for every node costs most. */
  private static final int SPARSE = 1024;

  private final Layout layout;
  private final KeySets sets;
  private final Matches entries;
  private final int size;

  private SetCandidates(Layout layout, KeySets sets, Matches entries) {
    this.layout = layout;
    this.sets = sets;
    this.entries = entries;
    size = layout.keys().size();
  }

  /**
   * Returns the accepted nodes of some matching entries, for a search of about so many hits.
   *
   * @param layout that of all the segment's nodes
   */
  public static Candidates of(
      Layout layout, KeySets sets, Matches entries, Accepted accepted, int hits)
      throws IOException {
    return new SetCandidates(layout, sets, entries).among(accepted, hits);
  }

  private Candidates among(Accepted accepted, int hits) throws IOException {
    // The entries bound the share of nodes that match, which is far less if few nodes have them
    // all.
    boolean tested =
        isCheaperToTest(Math.min(1, (double) entries.estimate() / size), accepted, hits)
            && isCheaperToTest(sampledShare(), accepted, hits);
    return new Candidates(
        layout,
        new Matches(layout.keys(), KeyBox.ALL),
        tested ? accepted.passing(test()) : listed(accepted));
  }

  private boolean isCheaperToTest(double share, Accepted accepted, int hits) {
    double asked = Math.min(accepted.count(), (double) hits * ACCEPTED_PER_HIT / share) + SAMPLE;
    return asked * nanosPerTest() < entries.listed() * PER_LISTED_ENTRY;
  }

  private double nanosPerTest() {
    return PER_TESTED_NODE + PER_TESTED_KEY * sets.entries().size() / size;
  }

  private double sampledShare() throws IOException {
    int passed = 0;
    for (int i = 0; i < SAMPLE; i++) {
      passed += sets.meets((int) ((2L * i + 1) * size / (2 * SAMPLE)), entries.region()) ? 1 : 0;
    }
    return (double) passed / SAMPLE;
  }

  private NodeFilter test() {
    return new NodeFilter() {
      @Override
      public boolean accepts(int node) throws IOException {
        return sets.meets(node, entries.region());
      }

      @Override
      public int cost() {
        return (int) nanosPerTest();
      }
    };
  }

  private Accepted listed(Accepted accepted) throws IOException {
    BitSet nodes =
        entries.count() < size / SPARSE ? new SparseFixedBitSet(size) : new FixedBitSet(size);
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

  /** A sample in which none pass says only that few do. */
  private double acceptedShare(NodeFilter filter) throws IOException {
    int[] sample = entries.sample(SAMPLE);
    for (int i = 0; i < sample.length; i++) {
      sample[i] = sets.nodeOf(sample[i]);
    }
    return Math.max(0.5, filter.keep(sample, sample.length)) / Math.max(1, sample.length);
  }
}
