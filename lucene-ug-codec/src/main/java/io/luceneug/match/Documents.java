package io.luceneug.match;

import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.Matches;
import io.luceneug.store.FieldEntry;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Maps between a field's nodes and their documents. For one thread. */
public final class Documents {
  private final FieldEntry entry;
  private final RandomAccessInput data;
  private final IOSupplier<KnnVectorValues> opener;

  /** If every document has a vector, an ordinal is a document and no vectors need be opened. */
  private final boolean dense;

  private @Nullable KnnVectorValues vectors;

  public Documents(
      FieldEntry entry, RandomAccessInput data, int maxDoc, IOSupplier<KnnVectorValues> opener) {
    this.entry = entry;
    this.data = data;
    this.opener = opener;
    dense = entry.size() == maxDoc;
  }

  /** Returns the number of those that have a node. */
  public int size() {
    return entry.size();
  }

  public int docOf(int node) throws IOException {
    int ord = entry.ordOf(data, node);
    return dense ? ord : vectors().ordToDoc(ord);
  }

  /** Returns the nodes of some documents as a filter, or null for null. */
  public @Nullable NodeFilter filterOf(@Nullable Bits docs) {
    return docs == null
        ? null
        : new NodeFilter() {
          private int[] found = IntArrays.EMPTY_ARRAY;

          @Override
          public boolean accepts(int node) throws IOException {
            return docs.get(docOf(node));
          }

          // Each step reads for all the nodes, so that its cache misses overlap.
          @Override
          public int keep(int[] nodes, int size) throws IOException {
            int[] own = ArrayUtil.growNoCopy(found, size);
            found = own;
            for (int i = 0; i < size; i++) {
              own[i] = docOf(nodes[i]);
            }
            int kept = 0;
            for (int i = 0; i < size; i++) {
              nodes[kept] = nodes[i];
              kept += docs.get(own[i]) ? 1 : 0;
            }
            return kept;
          }
        };
  }

  /** Returns the nodes of those of some ascending documents that have one. */
  public int[] nodesOf(int[] docs) throws IOException {
    KnnVectorValues.DocIndexIterator ords = dense ? null : opener.get().iterator();
    int[] nodes = new int[docs.length];
    int count = 0;
    for (int doc : docs) {
      int node = nodeOf(doc, ords);
      if (node >= 0) {
        nodes[count++] = node;
      }
    }
    return count == nodes.length ? nodes : Arrays.copyOf(nodes, count);
  }

  /** Visits the nodes of those of some documents that have one, until the visitor declines. */
  public void forEachNodeOf(DocIdSetIterator docs, Matches.Visitor visitor) throws IOException {
    KnnVectorValues.DocIndexIterator ords = dense ? null : opener.get().iterator();
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      int node = nodeOf(doc, ords);
      if (node >= 0 && !visitor.visit(node)) {
        return;
      }
    }
  }

  /**
   * Returns -1 for a document without a node. The iterator is null if there is no such document.
   */
  private int nodeOf(int doc, KnnVectorValues.@Nullable DocIndexIterator ords) throws IOException {
    if (ords == null) {
      return entry.nodeOf(data, doc);
    }
    return (ords.docID() < doc ? ords.advance(doc) : ords.docID()) == doc
        ? entry.nodeOf(data, ords.index())
        : -1;
  }

  private KnnVectorValues vectors() throws IOException {
    if (vectors == null) {
      vectors = opener.get();
    }
    return vectors;
  }
}
