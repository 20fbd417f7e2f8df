package io.luceneug.segment;

import io.luceneug.cluster.Clusters;
import io.luceneug.codes.Origin;
import io.luceneug.graph.Graph;
import io.luceneug.graph.Subgraph;
import io.luceneug.graph.construction.Inheritance;
import io.luceneug.interval.Interval;
import io.luceneug.keys.Key;
import io.luceneug.keys.KeyIndex;
import io.luceneug.scale.IntervalList;
import io.luceneug.schema.IntervalSchema;
import io.luceneug.store.EdgeColumns;
import io.luceneug.store.FieldEntry;
import io.luceneug.store.FlatVectors;
import io.luceneug.store.PartitionColumns;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.KnnVectorValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The subgraphs of a merge's inputs. Of those that have nodes in a new subgraph, the largest that
 * is fit is kept whole, and repaired around the nodes that it has lost. The edges of the others
 * guide the insertion of their nodes.
 */
final class MergeInputs {
  static final MergeInputs NONE = new MergeInputs(List.of());

  /**
   * A repaired edge is a little worse than a chosen one. Past one lost node for this many
   * survivors, summed over merges, a graph only guides.
   */
  private static final int LIVE_PER_LOST = 2;

  /**
   * A graph that was built for windows this many times as large lacks the edges for the new ones.
   */
  private static final int TOO_COARSE = 4;

  /** If fewer than one in this many of its nodes stay together, so do too few of its edges. */
  private static final int TOO_SCATTERED = 16;

  /**
   * One subgraph of an input.
   *
   * @param newNodes for each node of the input, its new number or -1
   * @param heirs how many of its nodes each new subgraph gets, by that one's first node
   * @param sameIntervals whether it was built on the intervals that the new one is
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Input(
      IOSupplier<Graph> graph,
      IOSupplier<KeyIndex> keys,
      Subgraph subgraph,
      int[] newNodes,
      Int2IntOpenHashMap heirs,
      int live,
      boolean sameIntervals) {
    int liveIn(Subgraph merged) {
      return heirs.get(merged.firstNode());
    }

    long lostTo(Subgraph merged) {
      return (long) subgraph.lostNodes() + subgraph.size() - liveIn(merged);
    }

    boolean isFitFor(Subgraph merged) {
      return sameIntervals
          && lostTo(merged) * LIVE_PER_LOST <= liveIn(merged)
          && subgraph.leastWindow() <= (long) TOO_COARSE * merged.leastWindow();
    }

    Inheritance leftTo(Subgraph merged, boolean complete) {
      return new Inheritance(
          graph,
          keys,
          subgraph,
          old -> merged.holds(newNodes[old]) ? newNodes[old] - merged.firstNode() : -1,
          complete);
    }
  }

  /**
   * What one new subgraph starts from.
   *
   * @param completeNodes the survivors of the subgraph that is kept whole
   * @param guidedNodes the survivors of the others
   * @param lostNodes how many nodes this merge and earlier ones have dropped from the former
   */
  record Share(List<Inheritance> graphs, int completeNodes, int guidedNodes, int lostNodes) {}

  private final List<Input> inputs;

  private MergeInputs(List<Input> inputs) {
    this.inputs = inputs;
  }

  /**
   * Finds the subgraphs.
   *
   * @param merged the new segment's vectors
   * @param nodes the node of each of them
   * @param subgraphs the new ones
   * @param revised by document. A node whose interval has changed counts as lost, and is inserted
   *     anew
   */
  static MergeInputs of(
      MergeState merge,
      FieldInfo info,
      KnnVectorValues merged,
      int[] nodes,
      List<Subgraph> subgraphs,
      Int2ObjectMap<IntervalList> revised)
      throws IOException {
    int[] firstNodes = subgraphs.stream().mapToInt(Subgraph::firstNode).toArray();
    List<Input> inputs = new ArrayList<>();
    for (int segment = 0; segment < merge.knnVectorsReaders.length; segment++) {
      UnifiedGraphVectorsReader source = readerOf(merge, segment, info);
      FieldEntry entry = source == null ? null : source.entry(info.name);
      EdgeColumns graph = entry == null ? null : entry.graph();
      if (source == null || entry == null || graph == null) {
        continue;
      }
      int[] newNodes =
          newNodes(source, entry, info, merge.docMaps[segment], merged, nodes, revised);
      boolean sameIntervals =
          entry.coversIntervals()
              == IntervalSchema.hasIntervals(merge.fieldInfos[segment], info.name);
      for (Subgraph old : entry.subgraphs()) {
        Int2IntOpenHashMap heirs = new Int2IntOpenHashMap();
        for (int node = old.firstNode(); node < old.endNode(); node++) {
          if (newNodes[node] >= 0) {
            int place = Arrays.binarySearch(firstNodes, newNodes[node]);
            heirs.addTo(firstNodes[place >= 0 ? place : -place - 2], 1);
          }
        }
        inputs.add(
            new Input(
                () -> graph.open(source.openData(), List.of(old)),
                () -> entry.keys().open(source.openData()),
                old,
                newNodes,
                heirs,
                heirs.values().intStream().sum(),
                sameIntervals));
      }
    }
    return new MergeInputs(inputs);
  }

  Share shareOf(Subgraph merged) {
    List<Input> givers =
        inputs.stream()
            .filter(input -> (long) TOO_SCATTERED * input.liveIn(merged) > input.live)
            .toList();
    int kept = -1;
    int complete = 0;
    for (int i = 0; i < givers.size(); i++) {
      if (givers.get(i).isFitFor(merged) && givers.get(i).liveIn(merged) > complete) {
        kept = i;
        complete = givers.get(i).liveIn(merged);
      }
    }
    List<Inheritance> graphs = new ArrayList<>();
    int live = 0;
    for (Input input : givers) {
      graphs.add(input.leftTo(merged, graphs.size() == kept));
      live += input.liveIn(merged);
    }
    return new Share(
        graphs, complete, live - complete, kept < 0 ? 0 : (int) givers.get(kept).lostTo(merged));
  }

  /**
   * Returns the centroids that the inputs have for a subgraph, among the residuals of the new
   * segment.
   *
   * @param value that of the subgraph's partition, or null for the shared one
   */
  static List<float[]> centroids(
      MergeState merge, FieldInfo info, @Nullable BytesRef value, Origin merged)
      throws IOException {
    List<float[]> points = new ArrayList<>();
    for (int segment = 0; segment < merge.knnVectorsReaders.length; segment++) {
      UnifiedGraphVectorsReader source = readerOf(merge, segment, info);
      FieldEntry entry = source == null ? null : source.entry(info.name);
      Origin origin = entry == null ? null : entry.origin();
      if (source == null || entry == null || origin == null) {
        continue;
      }
      Clusters clusters = clustersOf(source, entry, value);
      for (int i = 0; clusters != null && i < clusters.count(); i++) {
        float[] point = clusters.centroids().get(i);
        for (int d = 0; d < point.length; d++) {
          point[d] += origin.mean()[d] - merged.mean()[d];
        }
        points.add(point);
      }
    }
    return points;
  }

  private static @Nullable Clusters clustersOf(
      UnifiedGraphVectorsReader source, FieldEntry entry, @Nullable BytesRef value)
      throws IOException {
    FieldEntry.StoredClusters stored = entry.clusters();
    PartitionColumns partitions = entry.partitions();
    if (stored == null || partitions == null || partitions.subgraphs().isEmpty()) {
      return stored == null || value != null ? null : stored.clusters();
    }
    Subgraph subgraph =
        value == null
            ? entry.subgraphs().getLast()
            : partitions.subgraphOf(partitions.find(source.openData(), value));
    return subgraph == null || (value == null && subgraph.partition() != Subgraph.SHARED)
        ? null
        : stored.clusters().of(subgraph);
  }

  private static @Nullable UnifiedGraphVectorsReader readerOf(
      MergeState merge, int segment, FieldInfo info) {
    KnnVectorsReader reader = merge.knnVectorsReaders[segment];
    if (reader instanceof PerFieldKnnVectorsFormat.FieldsReader perField) {
      reader = perField.getFieldReader(info.name);
    }
    return reader instanceof UnifiedGraphVectorsReader own ? own : null;
  }

  /** Returns the new number of each of an input's nodes, or -1 for one that is lost. */
  private static int[] newNodes(
      UnifiedGraphVectorsReader source,
      FieldEntry entry,
      FieldInfo info,
      MergeState.DocMap docMap,
      KnnVectorValues merged,
      int[] nodes,
      Int2ObjectMap<IntervalList> revised)
      throws IOException {
    KnnVectorValues old = FlatVectors.values(source, info);
    RandomAccessInput data = source.openData();
    KeyIndex keys = entry.keys().open(data);
    int[] newNodes = new int[old.size()];
    int next = 0;
    for (int ord = 0; ord < newNodes.length; ord++) {
      int doc = docMap.get(old.ordToDoc(ord));
      int oldNode = entry.nodeOf(data, ord);
      int node = -1;
      if (doc >= 0 && !changes(revised.get(doc), entry, data, keys.key(oldNode))) {
        int newOrd = ordOf(merged, doc, next);
        node = nodes[newOrd];
        next = newOrd + 1;
      }
      newNodes[oldNode] = node;
    }
    return newNodes;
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
