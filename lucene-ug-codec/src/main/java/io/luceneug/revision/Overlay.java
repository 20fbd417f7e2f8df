package io.luceneug.revision;

import io.luceneug.codes.Rotation;
import io.luceneug.codes.SlicedCodes;
import io.luceneug.keys.NodeIntervals;
import io.luceneug.keys.RankedIntervals;
import io.luceneug.match.GraphPart;
import io.luceneug.match.Layout;
import io.luceneug.match.SearchableGraph;
import io.luceneug.partition.Runs;
import io.luceneug.scale.Scale;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Batch} of single intervals made searchable, on the heap. Its nodes are scanned like a
 * small segment: their fine codes and vectors are read where they are, and their 1-bit codes are
 * copied into the order of a new key tree when a scan first needs them.
 */
final class Overlay {
  private final Scale scale;
  private final RankedIntervals intervals;
  private final OverlayKeys keys;
  private volatile byte @Nullable [][] blocks;

  Overlay(Batch batch) throws IOException {
    scale = batch.type().scale();
    NodeIntervals nodes = batch.intervals();
    intervals = nodes.ranked();
    keys = new OverlayKeys(nodes.nodes(), intervals.keys());
  }

  /** Returns this, without some nodes, as a part of the graph that one search has opened. */
  GraphPart beside(SearchableGraph graph, @Nullable Bits replaced) {
    SlicedCodes.Blocks codes =
        (block, buffer) -> {
          byte[] own = blocks(graph)[block];
          System.arraycopy(own, 0, buffer, 0, own.length);
        };
    Layout layout = new Layout(keys, new Layout.Sliced(codes, Runs.of(keys, 0)), null, null);
    return new GraphPart(scale, layout, null, intervals.starts(), intervals.ends(), replaced);
  }

  private byte[][] blocks(SearchableGraph graph) throws IOException {
    byte[][] made = blocks;
    return made != null ? made : gather(graph);
  }

  private synchronized byte[][] gather(SearchableGraph graph) throws IOException {
    byte[][] made = blocks;
    if (made == null) {
      Int2IntOpenHashMap positions = new Int2IntOpenHashMap(keys.size());
      Layout.Sliced stored = Objects.requireNonNull(graph.openLayout().slicedCodes());
      FixedBitSet held = new FixedBitSet(graph.entry().size());
      for (int position = 0; position < keys.size(); position++) {
        held.set(keys.nodeAt(position));
        positions.put(keys.nodeAt(position), position);
      }

      made =
          SlicedCodes.gather(
              stored.blocks(),
              Rotation.padded(graph.scorers().field().getVectorDimension()),
              held.length(),
              keys.size(),
              position -> {
                int node = stored.runs().nodeAt(position);
                return held.get(node) ? positions.get(node) : -1;
              });
      blocks = made;
    }
    return made;
  }
}
