package io.luceneug.search.partition;

import io.luceneug.match.Accepted;
import io.luceneug.match.Documents;
import io.luceneug.match.Layout;
import io.luceneug.match.Partitions;
import io.luceneug.match.SearchableGraph;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that have any of some terms: those of some partitions, less a few, and
 * some outside them. For one thread.
 */
public final class ChosenPartitions {
  private final Partitions partitions;
  private final IntSortedSet chosen = new IntRBTreeSet();
  private final Strays strays;
  private @Nullable DocIdSetBuilder outside;

  private ChosenPartitions(Partitions partitions, Strays strays) {
    this.partitions = partitions;
    this.strays = strays;
  }

  /**
   * Chooses by some terms of the graph's partition field. Returns null if the segment has no
   * partitions, or a reader that cannot be told from others has made its terms.
   */
  public static @Nullable ChosenPartitions of(
      LeafReader reader, SearchableGraph graph, String field, List<BytesRef> required)
      throws IOException {
    Partitions partitions = graph.partitions();
    IndexReader.CacheHelper core = reader.getCoreCacheHelper();
    Terms terms = partitions == null ? null : reader.terms(field);
    if (partitions == null || core == null || terms == null) {
      return null;
    }
    ChosenPartitions made =
        new ChosenPartitions(
            partitions, Strays.of(core, reader.maxDoc(), terms, graph, partitions));
    TermsEnum dictionary = null;
    for (BytesRef term : required) {
      int partition = partitions.find(term);
      if (partition != Partitions.NONE) {
        made.chosen.add(partition);
      }
      if (partition == Partitions.NONE ? made.strays.hasOtherTerms() : made.strays.docs() != null) {
        dictionary = dictionary == null ? terms.iterator() : dictionary;
        if (dictionary.seekExact(term)) {
          made.addOutside(dictionary.postings(null, PostingsEnum.NONE), partition, reader.maxDoc());
        }
      }
    }
    return made;
  }

  /**
   * Takes the postings of a partition's value, of which it has all but the strays, or of another
   * term.
   */
  private void addOutside(DocIdSetIterator postings, int partition, int maxDoc) throws IOException {
    BitSet stray = strays.docs();
    outside = outside == null ? new DocIdSetBuilder(maxDoc) : outside;
    outside.add(
        partition == Partitions.NONE || stray == null
            ? postings
            : ConjunctionUtils.intersectIterators(
                List.of(postings, new BitSetIterator(stray, stray.approximateCardinality()))));
  }

  /** Returns each partition's share of the stored nodes' layout. */
  public List<Layout> layouts(Layout stored) throws IOException {
    List<Layout> layouts = new ArrayList<>(chosen.size());
    for (IntIterator each = chosen.iterator(); each.hasNext(); ) {
      layouts.add(partitions.layout(each.nextInt(), stored));
    }
    return layouts;
  }

  /** Returns whether a node is in one of the partitions. */
  public boolean holds(int node) throws IOException {
    return chosen.contains(partitions.partitionOf(node));
  }

  /**
   * Returns those of some accepted nodes of the partitions that have one of the terms for certain.
   */
  public Accepted withoutStrays(Accepted accepted, Documents documents) {
    BitSet docs = strays.docs();
    return docs == null || !strays.inPartitions()
        ? accepted
        : accepted.passing(node -> !docs.get(documents.docOf(node)));
  }

  /**
   * Returns the other documents that have one of the terms, or null if there are none. Call it
   * once.
   */
  public @Nullable DocIdSetIterator outside() throws IOException {
    return outside == null ? null : outside.build().iterator();
  }
}
