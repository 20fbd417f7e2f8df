package io.luceneug.segment;

import io.luceneug.codes.Origin;
import io.luceneug.graph.Graph;
import io.luceneug.graph.construction.Inheritance;
import io.luceneug.interval.Interval;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyIndex;
import io.luceneug.scale.IntervalList;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The graphs of a merge's inputs. The largest that is fit is kept whole, and repaired around its
 * deleted nodes. The edges of the others guide the insertion of their nodes.
 *
 * @param completeNodes the survivors of the graph that is kept whole
 * @param guidedNodes the survivors of the others
 * @param lostNodes how many nodes this merge and earlier ones have dropped from the former
 */
record MergeInputs(List<Inheritance> graphs, int completeNodes, int guidedNodes, int lostNodes) {
  static final MergeInputs NONE = new MergeInputs(List.of(), 0, 0, 0);

  /**
   * A repaired edge is a little worse than a chosen one. Past one lost node for this many
   * survivors, summed over merges, a graph only guides.
   */
  private static final int LIVE_PER_LOST = 2;

  /**
   * A graph that was built for windows this many times as large lacks the edges for the new ones.
   */
  private static final int TOO_COARSE = 4;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Input(
      IOSupplier<Graph> graph,
      IOSupplier<KeyIndex> keys,
      int[] newNodes,
      int live,
      long lost,
      boolean fit) {}

  /**
   * Finds the graphs.
   *
   * @param merged the new segment's vectors
   * @param nodes the node of each of them
   * @param leastWindow the least window that the new graph must serve
   * @param revised by document. A node whose interval has changed counts as lost, and is inserted
   *     anew
   */
  static MergeInputs of(
      MergeState merge,
      FieldInfo info,
      KnnVectorValues merged,
      int[] nodes,
      int leastWindow,
      Int2ObjectMap<IntervalList> revised)
      throws IOException {
    List<Input> inputs = new ArrayList<>();
    Input whole = null;
    for (int segment = 0; segment < merge.knnVectorsReaders.length; segment++) {
      Input input = input(merge, segment, info, merged, nodes, leastWindow, revised);
      if (input != null) {
        inputs.add(input);
        whole = input.fit && (whole == null || input.live > whole.live) ? input : whole;
      }
    }
    List<Inheritance> graphs = new ArrayList<>();
    int live = 0;
    int kept = inputs.indexOf(whole);
    for (Input input : inputs) {
      graphs.add(new Inheritance(input.graph, input.keys, input.newNodes, graphs.size() == kept));
      live += input.live;
    }
    return whole == null
        ? new MergeInputs(graphs, 0, live, 0)
        : new MergeInputs(graphs, whole.live, live - whole.live, (int) whole.lost);
  }

  /** Returns the centroids of all inputs, among the residuals of the new segment. */
  static List<float[]> centroids(MergeState merge, FieldInfo info, Origin merged) {
    List<float[]> points = new ArrayList<>();
    for (int segment = 0; segment < merge.knnVectorsReaders.length; segment++) {
      UnifiedGraphVectorsReader source = readerOf(merge, segment, info);
      FieldEntry entry = source == null ? null : source.entry(info.name);
      FieldEntry.StoredClusters stored = entry == null ? null : entry.clusters();
      Origin origin = entry == null ? null : entry.origin();
      for (int i = 0; stored != null && origin != null && i < stored.clusters().count(); i++) {
        float[] point = stored.clusters().centroids().get(i);
        for (int d = 0; d < point.length; d++) {
          point[d] += origin.mean()[d] - merged.mean()[d];
        }
        points.add(point);
      }
    }
    return points;
  }

  private static @Nullable UnifiedGraphVectorsReader readerOf(
      MergeState merge, int segment, FieldInfo info) {
    KnnVectorsReader reader = merge.knnVectorsReaders[segment];
    if (reader instanceof PerFieldKnnVectorsFormat.FieldsReader perField) {
      reader = perField.getFieldReader(info.name);
    }
    return reader instanceof UnifiedGraphVectorsReader own ? own : null;
  }

  private static @Nullable Input input(
      MergeState merge,
      int segment,
      FieldInfo info,
      KnnVectorValues merged,
      int[] nodes,
      int leastWindow,
      Int2ObjectMap<IntervalList> revised)
      throws IOException {
    UnifiedGraphVectorsReader source = readerOf(merge, segment, info);
    FieldEntry entry = source == null ? null : source.entry(info.name);
    EdgeColumns graph = entry == null ? null : entry.graph();
    if (source == null || entry == null || graph == null) {
      return null;
    }
    KnnVectorValues old = FlatVectors.values(source, info);
    RandomAccessInput data = source.openData();
    KeyIndex keys = entry.keys().open(data);
    int[] newNodes = new int[old.size()];
    int live = 0;
    int next = 0;
    for (int ord = 0; ord < newNodes.length; ord++) {
      int doc = merge.docMaps[segment].get(old.ordToDoc(ord));
      int oldNode = entry.nodeOf(data, ord);
      int node = -1;
      if (doc >= 0 && !changes(revised.get(doc), entry, data, keys.key(oldNode))) {
        int newOrd = ordOf(merged, doc, next);
        node = nodes[newOrd];
        next = newOrd + 1;
        live++;
      }
      newNodes[oldNode] = node;
    }
    long lost = (long) graph.lostNodes() + newNodes.length - live;
    boolean fit =
        lost * LIVE_PER_LOST <= live
            && graph.leastWindow() <= (long) TOO_COARSE * leastWindow
            && entry.coversIntervals()
                == IntervalSchema.hasIntervals(merge.fieldInfos[segment], info.name);
    return new Input(
        () -> graph.open(source.openData()),
        () -> entry.keys().open(source.openData()),
        newNodes,
        live,
        lost,
        fit);
  }

  private static boolean changes(
      @Nullable IntervalList revision, FieldEntry entry, RandomAccessInput data, long key)
      throws IOException {
    if (revision == null) {
      return false;
    }
    return key == Key.NONE
        ? !revision.isSet()
        : revision.isSet()
            || !entry
                .keys()
                .interval(data, key)
                .equals(Interval.of(revision.start(0), revision.end(0)));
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
