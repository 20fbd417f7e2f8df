package io.luceneug.graph.build.insertion;

import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.PairScorer;
import io.luceneug.graph.Sample;
import io.luceneug.graph.build.Workers;
import io.luceneug.graph.search.EntryPoints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.util.FixedBitSet;

/**
 * The order in which nodes join a layer.
 *
 * <p>It runs in phases, each a seeded random sample as large as all before it, so the graph covers
 * the data evenly from the start. Inside a phase, nodes with near vectors follow each other: their
 * searches then score mostly the same vectors, which are still in the processor's cache.
 */
final class InsertionOrder {
  private static final long SEED = 42;

  /** The first phase of a layer that has none above it. */
  private static final int MIN_PHASE = 32;

  /** The nodes to insert. */
  final int[] nodes;

  /**
   * For each node, the nearest that is also in the layer above, or -1 if there is no such layer.
   */
  final int[] anchors;

  InsertionOrder(Layer layer, FixedBitSet inherited, Workers workers) throws IOException {
    // The nodes of the layer above come first, because the others enter the graph by them.
    FixedBitSet taken = inherited.clone();
    IntArrayList order = new IntArrayList(layer.size());
    for (int upper = 0; upper < Sample.upperSize(layer.size()); upper++) {
      if (!taken.getAndSet(Sample.below(upper))) {
        order.add(Sample.below(upper));
      }
    }
    int sampled = order.size();
    for (int node = 0; node < layer.size(); node++) {
      if (!taken.get(node)) {
        order.add(node);
      }
    }
    nodes = order.toIntArray();
    Random random = new Random(SEED);
    IntArrays.shuffle(nodes, 0, sampled, random);
    IntArrays.shuffle(nodes, sampled, nodes.length, random);

    anchors = anchors(layer, nodes, workers);
    Layer upper = layer.upper();
    if (upper != null) {
      int[] places = places(upper, workers.above());
      for (long from = Math.max(MIN_PHASE, sampled); from < nodes.length; from *= 2) {
        sortByAnchor(nodes, (int) from, (int) Math.min(nodes.length, 2 * from), anchors, places);
      }
    }
  }

  /** Returns each node's place in an order of the layer that keeps near vectors together. */
  private static int[] places(Layer layer, Workers workers) throws IOException {
    int[] order = IntStream.range(0, layer.size()).toArray();
    Layer upper = layer.upper();
    if (upper != null) {
      sortByAnchor(
          order, 0, order.length, anchors(layer, order, workers), places(upper, workers.above()));
    }
    int[] places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    return places;
  }

  private static int[] anchors(Layer layer, int[] nodes, Workers workers) throws IOException {
    int[] anchors = new int[layer.size()];
    Arrays.fill(anchors, -1);
    workers.forEach(
        layer.upper() == null ? 0 : nodes.length,
        (worker, i) -> {
          PairScorer scorer = workers.scorer(worker);
          NodeScorer toNode =
              (others, scores, count) -> scorer.score(nodes[i], others, scores, count);
          anchors[nodes[i]] = EntryPoints.nearestAbove(layer, toNode);
        });
    return anchors;
  }

  private static void sortByAnchor(
      int[] nodes, int from, int to, int[] anchors, int[] upperPlaces) {
    IntArrays.stableSort(
        nodes,
        from,
        to,
        (a, b) ->
            Integer.compare(
                upperPlaces[anchors[a] / Sample.RATIO], upperPlaces[anchors[b] / Sample.RATIO]));
  }
}
