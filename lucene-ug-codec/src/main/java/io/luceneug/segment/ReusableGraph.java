package io.luceneug.segment;

import io.luceneug.graph.build.Inheritance;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import java.io.IOException;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.MergeState;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a merge's input that the new graph starts from.
 *
 * @param inheritance the graph, and where its nodes go
 * @param liveNodes how many of them survive
 * @param lostNodes how many this merge and earlier ones have dropped from it
 */
record ReusableGraph(Inheritance inheritance, int liveNodes, int lostNodes) {
  /**
   * A dropped node takes with it the paths that it was a witness for, and nothing mends them. Past
   * one lost node in this many, summed over merges, the graph is built afresh.
   */
  private static final int LIVE_PER_LOST = 8;

  /** Returns the input graph with the most surviving nodes, or null if none is fit to reuse. */
  static @Nullable ReusableGraph largest(MergeState merge, FieldInfo info, KnnVectorValues merged)
      throws IOException {
    ReusableGraph best = null;
    for (int input = 0; input < merge.knnVectorsReaders.length; input++) {
      if (best == null || merge.maxDocs[input] > best.liveNodes) {
        ReusableGraph graph = of(merge, input, info, merged);
        if (graph != null && (best == null || graph.liveNodes > best.liveNodes)) {
          best = graph;
        }
      }
    }
    return best;
  }

  private static @Nullable ReusableGraph of(
      MergeState merge, int input, FieldInfo info, KnnVectorValues merged) throws IOException {
    KnnVectorsReader reader = merge.knnVectorsReaders[input];
    if (reader instanceof PerFieldKnnVectorsFormat.FieldsReader perField) {
      reader = perField.getFieldReader(info.name);
    }
    if (!(reader instanceof UnifiedGraphVectorsReader source)) {
      return null;
    }
    FieldEntry entry = source.entry(info.name);
    if (entry == null
        || entry.base().maxEdges() == 0
        || entry.coversIntervals()
            != IntervalSchema.hasIntervals(merge.fieldInfos[input], info.name)) {
      return null;
    }

    KnnVectorValues old = FlatVectors.values(source, info);
    int[] newNodes = new int[old.size()];
    int live = 0;
    int next = 0;
    for (int ord = 0; ord < newNodes.length; ord++) {
      int doc = merge.docMaps[input].get(old.ordToDoc(ord));
      newNodes[ord] = doc < 0 ? -1 : ordOf(merged, doc, next);
      if (doc >= 0) {
        next = newNodes[ord] + 1;
        live++;
      }
    }
    long lost = (long) entry.lostNodes() + newNodes.length - live;
    if (lost * LIVE_PER_LOST > live) {
      return null;
    }
    return new ReusableGraph(
        new Inheritance(entry.layer(source.openData()), newNodes), live, (int) lost);
  }

  /** Finds the ordinal of a document that has a vector, trying a likely one first. */
  private static int ordOf(KnnVectorValues vectors, int doc, int guess) {
    if (guess < vectors.size() && vectors.ordToDoc(guess) == doc) {
      return guess;
    }
    int low = 0;
    int high = vectors.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (vectors.ordToDoc(middle) < doc) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
