package io.luceneug.match;

import io.luceneug.graph.NodeFilter;
import io.luceneug.keys.Matches;
import io.luceneug.plan.Batches;
import io.luceneug.plan.CostModel;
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

          @Override
          public double cost() {
            return CostModel.FIND_DOCUMENT;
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
    int[] nodes = docs.clone();
    int count = toNodes(nodes, nodes.length, dense ? null : opener.get().iterator());
    return count == nodes.length ? nodes : Arrays.copyOf(nodes, count);
  }

  /** Visits the nodes of those of some documents that have one, until the visitor declines. */
  public void forEachNodeOf(DocIdSetIterator docs, Matches.Visitor visitor) throws IOException {
    KnnVectorValues.DocIndexIterator ords = dense ? null : opener.get().iterator();
    int[] batch = new int[Batches.LISTED];
    for (int size = batch.length; size == batch.length; ) {
      for (size = 0;
          size < batch.length && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS;
          size++) {
        batch[size] = docs.docID();
      }
      for (int i = 0, count = toNodes(batch, size, ords); i < count; i++) {
        if (!visitor.visit(batch[i])) {
          return;
        }
      }
    }
  }

  /**
   * Replaces the first of some ascending documents by the nodes of those that have one, and returns
   * their number. The iterator is null if all have.
   */
  private int toNodes(int[] docs, int size, KnnVectorValues.@Nullable DocIndexIterator ords)
      throws IOException {
    int count = ords == null ? size : 0;
    for (int i = 0; ords != null && i < size; i++) {
      if ((ords.docID() < docs[i] ? ords.advance(docs[i]) : ords.docID()) == docs[i]) {
        docs[count++] = ords.index();
      }
    }
    for (int i = 0; i < count; i++) {
      docs[i] = entry.nodeOf(data, docs[i]);
    }
    return count;
  }

  private KnnVectorValues vectors() throws IOException {
    if (vectors == null) {
      vectors = opener.get();
    }
    return vectors;
  }
}
