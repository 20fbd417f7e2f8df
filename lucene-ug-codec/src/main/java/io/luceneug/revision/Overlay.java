package io.luceneug.revision;

import io.luceneug.codes.RowEstimator;
import io.luceneug.codes.RowLayout;
import io.luceneug.codes.SketchEstimator;
import io.luceneug.codes.Sketches;
import io.luceneug.graph.Layer;
import io.luceneug.graph.NodeScorer;
import io.luceneug.graph.nearest.Scorers;
import io.luceneug.keys.NodeIntervals;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.scale.Scale;
import io.luceneug.schema.GraphPart;
import io.luceneug.schema.SearchableGraph;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Batch} made searchable, on the heap. Its nodes are scanned like a small segment: their
 * rows and vectors are read where they are, and their sketches are copied into the order of a new
 * key tree when a scan first needs them.
 */
final class Overlay {
  private final Scale scale;
  private final RankedIntervals intervals;
  private final OverlayLayer layer;
  private volatile byte @Nullable [][] blocks;

  Overlay(Batch batch) throws IOException {
    scale = batch.scale();
    NodeIntervals nodes = new NodeIntervals();
    for (int i = 0; i < batch.size(); i++) {
      nodes.add(batch.node(i), batch.start(i), batch.end(i));
    }
    intervals = nodes.ranked();
    layer = new OverlayLayer(nodes.nodes(), intervals.keys());
  }

  /** Returns this, without some nodes, as a part of the graph that one search has opened. */
  GraphPart beside(SearchableGraph graph, @Nullable Bits replaced) {
    Scorers stored = graph.scorers();
    Scorers scorers =
        new Scorers() {
          @Override
          public int vectorBytes() {
            return stored.vectorBytes();
          }

          @Override
          public @Nullable RowLayout rowLayout() {
            return stored.rowLayout();
          }

          @Override
          public boolean estimates() {
            return stored.estimates();
          }

          @Override
          public NodeScorer exact() throws IOException {
            return stored.exact();
          }

          @Override
          public RowEstimator rows() {
            return stored.rows();
          }

          @Override
          public SketchEstimator sketches() throws IOException {
            byte[][] own = blocks(graph);
            return stored
                .sketches()
                .over(
                    (block, buffer) ->
                        System.arraycopy(own[block], 0, buffer, 0, own[block].length));
          }
        };
    return new GraphPart(scale, layer, intervals.starts(), intervals.ends(), scorers, replaced);
  }

  private byte[][] blocks(SearchableGraph graph) throws IOException {
    byte[][] made = blocks;
    return made != null ? made : gather(graph);
  }

  private synchronized byte[][] gather(SearchableGraph graph) throws IOException {
    byte[][] made = blocks;
    if (made == null) {
      Int2IntOpenHashMap positions = new Int2IntOpenHashMap(layer.size());
      Layer stored = graph.layer();
      FixedBitSet held = new FixedBitSet(stored.size());
      for (int position = 0; position < layer.size(); position++) {
        held.set(layer.nodeAt(position));
        positions.put(layer.nodeAt(position), position);
      }

      made =
          Sketches.gather(
              graph.scorers().sketches().blocks(),
              Objects.requireNonNull(graph.scorers().rowLayout()).dimension(),
              stored.size(),
              layer.size(),
              position -> {
                int node = stored.nodeAt(position);
                return held.get(node) ? positions.get(node) : -1;
              });
      blocks = made;
    }
    return made;
  }
}
