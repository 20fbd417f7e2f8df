package io.luceneug.search.partition;

import io.luceneug.match.Documents;
import io.luceneug.match.Partitions;
import io.luceneug.match.SearchableGraph;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment whose terms are not what their partition says. Partitions follow doc
 * values, and a filter follows terms, so the two are compared once for each segment. A stray is in
 * a partition but has not just its value as a term, or is in none but has a partition's value.
 *
 * @param docs null if there are none
 * @param inPartitions whether any is in a partition
 * @param hasOtherTerms whether a document with a vector has a term that is no partition's value
 */
record Strays(@Nullable BitSet docs, boolean inPartitions, boolean hasOtherTerms) {
  private static final int NO_VECTOR = -1;

  /** For each open segment, by vector field. */
  private static final Map<IndexReader.CacheKey, Map<String, Strays>> KNOWN =
      new ConcurrentHashMap<>();

  /** Returns those of a keyword field, which it finds once for all readers that share a core. */
  static Strays of(
      IndexReader.CacheHelper core,
      int maxDoc,
      Terms terms,
      SearchableGraph graph,
      Partitions partitions)
      throws IOException {
    Map<String, Strays> byField = KNOWN.get(core.getKey());
    if (byField == null) {
      core.addClosedListener(KNOWN::remove);
      byField = KNOWN.computeIfAbsent(core.getKey(), unused -> new ConcurrentHashMap<>());
    }
    String field = graph.scorers().field().name;
    Strays strays = byField.get(field);
    if (strays != null) {
      return strays;
    }
    synchronized (byField) {
      strays = byField.get(field);
      if (strays == null) {
        strays = find(terms.iterator(), partitions, byDoc(maxDoc, graph.documents(), partitions));
        byField.put(field, strays);
      }
      return strays;
    }
  }

  private static int[] byDoc(int maxDoc, Documents documents, Partitions partitions)
      throws IOException {
    int[] byDoc = new int[maxDoc];
    Arrays.fill(byDoc, NO_VECTOR);
    for (int node = 0; node < documents.size(); node++) {
      byDoc[documents.docOf(node)] = partitions.partitionOf(node);
    }
    return byDoc;
  }

  private static Strays find(TermsEnum terms, Partitions partitions, int[] byDoc)
      throws IOException {
    int rest = partitions.count();
    FixedBitSet haveTheirValue = new FixedBitSet(byDoc.length);
    FixedBitSet strays = new FixedBitSet(byDoc.length);
    boolean hasOtherTerms = false;
    PostingsEnum docs = null;
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      int found = partitions.find(term);
      int expected = found == Partitions.NONE ? rest : found;
      docs = terms.postings(docs, PostingsEnum.NONE);
      for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (byDoc[doc] != NO_VECTOR) {
          (byDoc[doc] == expected ? haveTheirValue : strays).set(doc);
          hasOtherTerms |= expected == rest;
        }
      }
    }
    boolean inPartitions = false;
    for (int doc = 0; doc < byDoc.length; doc++) {
      if (byDoc[doc] != NO_VECTOR
          && byDoc[doc] != rest
          && (strays.get(doc) || !haveTheirValue.get(doc))) {
        strays.set(doc);
        inPartitions = true;
      }
    }
    int count = strays.cardinality();
    return new Strays(
        count == 0 ? null : BitSet.of(new BitSetIterator(strays, count), byDoc.length),
        inPartitions,
        hasOtherTerms);
  }
}
